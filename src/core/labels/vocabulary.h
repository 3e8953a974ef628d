/*
 * The words of statistical tables, in English, German, French, Spanish, Portuguese, Italian, Dutch, the
 * Nordic languages and Polish, as lists for words.h. A word that means different things in two of them is in
 * none.
 */
#pragma once

#include "core/labels/words.h"

#define AGE_WORDS                                                                                            \
	"age|ages|aged|agegroup*|agegrp|ageband|agecat|alter|alters*|lebensalter|edad*|grupedad|idade*|etari*|"  \
	"eta|leeftijd*|alder|alders*|aldre|aldrar|ika|ikaryhma*|ikaluok*|aldur|wiek|wieku"

#define YEAR_WORDS                                                                                           \
	"year|years|yr|yrs|jahr|jahre|jahren|jahrig*|jaehrig*|an|ans|annee|annees|ano|anos|anio|anios|anno|"     \
	"anni|jaar|jaren|jarig*|ar|aar|ars|ara|arig*|vuosi|vuotta|vuotia*|rok|roku|lat|lata"

#define SEX_WORDS                                                                                            \
	"sex|sexes|gender|genders|geschlecht*|sexe|sexo|sexos|sesso|sessi|genere|genero|geslacht*|kon|konen|"    \
	"koen|kjonn|sukupuol*|kyn|plec|plci"

#define MALE_WORDS                                                                                           \
	"male|males|man|men|boy|boys|mle|mannlich*|maennlich*|manner|maenner|mann|homme|hommes|masculin*|masc|"  \
	"hombre|hombres|varon|varones|homem|homens|maschi|maschio|maschile|uomini|uomo|mannen|mannelijk*|mand|"  \
	"maend|menn|miehet|mies|karlar|mezczy*"

#define FEMALE_WORDS                                                                                         \
	"female|females|woman|women|girl|girls|fmle|weiblich*|frau|frauen|femme|femmes|feminin*|fem|femenin*|"   \
	"mujer|mujeres|mulher|mulheres|femmine|femmina|femminile|donne|donna|vrouw*|kvinn*|kvinde*|naiset|"      \
	"nainen|konur|kobiet*"

#define TOTAL_WORDS                                                                                          \
	"total|totals|tot|all|both|overall|insgesamt|gesamt|zusammen|summe|alle|beide|ensemble|tous|toutes|"     \
	"totaux|todos|todas|ambos|totales|totale|totali|tutte|tutti|totaal|totalt|totala|samtliga|alla|bada|"    \
	"summa|alt|ialt|begge|yhteensa|kaikki|alls|ogolem|razem"

/* Articles and prepositions, which say nothing in a label. */
#define SMALL_WORDS "of|the|in|at|im|de|des|du|d|l|le|les|la|las|los|as|os|di|da|dai|van|i|w"

#define UNKNOWN_PHRASES                                                                                      \
	"unknown|unk|u|ns|na|n a|not stated|not specified|not known|not reported|not available|unspecified|no "  \
	"indication|not given|"                                                                                  \
	"missing|undetermined|unbekannt*|ohne angabe*|inconnu*|non declare*|non precise*|indetermin*|"           \
	"desconocid*|no consta|sin especificar|no especificad*|sin dato*|ignorad*|desconhecid*|non indicat*|"    \
	"sconosciut*|ignot*|onbekend*|okand*|uppgift saknas|ukjent|uoppgitt|ukendt|uoplyst|tuntematon|nieznan*|" \
	"nieustalon*"

/* Whether a label says "all of them" and no more. Words in `own` name what is totalled, and may stand too. */
bool is_total_label(const Words *words, const char *own);
