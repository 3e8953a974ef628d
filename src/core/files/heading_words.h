/* The words by which a heading shows what stands under it, as lists for labels/words.h. */
#pragma once

#include "core/labels/vocabulary.h"

#define PERIOD_WORDS                                                                                         \
	YEAR_WORDS "|time|period*|date|datum|data|fecha|zeit|stichtag|berichtsjahr|sterbejahr|tid|tijd|okres|"   \
	           "calendar"

/* Years that are not the period of the figure. */
#define OTHER_YEAR_WORDS                                                                                     \
	"birth|born|cohort*|geburt*|naissance|nacimiento|nascita|geboorte*|fodelse*|update*|source"

#define COUNT_WORDS                                                                                          \
	"deaths|dead|died|population|pop|exposure*|personyears|pyrs|count|counts|number|residents|"              \
	"gestorben*|sterbefalle|todesfalle|tote|bevolkerung*|einwohner|anzahl|deces|nombre|effectif*|"           \
	"defunciones|muertes|fallecid*|poblacion|cuenta|cantidad|obitos|populacao|morti|decessi|popolazione|"    \
	"overleden*|sterfte|bevolking|aantal|doda|dode|dodsfall|folkmangd|folketal*|befolkning|antal|antall|"    \
	"kuolleet|vaesto|zgony|ludnosc|liczba"

/* Figures that do not add up. */
#define RATE_WORDS                                                                                           \
	"rate|rates|ratio|percent*|pct|share|proportion|expectancy|probability|average|median|lower|upper|"      \
	"interval|error|se|ci|lcl|ucl|index|per|mx|qx|ax|ex|taux|tasa|taxa|tasso|ziffer|anteil|quote"

/* Observed deaths are the sum of these, but are no total that could be left out. */
#define ESTIMATE_WORDS "expected|excess|baseline|predicted"

/* A heading that is one of these says that its column holds all the figures. */
#define VALUE_PHRASES                                                                                        \
	"value|values|obs value|observation|observation value|wert|valeur|valor|valore|waarde|indhold|wartosc"

#define CODE_WORDS "code|codes|id|kod|kode|codigo|codice|cd|key|nr|no"

#define LABEL_WORDS                                                                                          \
	CODE_WORDS "|region*|area|district|county|state|country|province|provincia|municipality|kommun*|geo|"    \
	           "group|class|category|type|level|decile|quintile|quartile|rank|education|cause|month|week|"   \
	           "quarter|name|label|unit|decimals|start|span|" OTHER_YEAR_WORDS

#define FLAG_PHRASES                                                                                         \
	"flag*|status|symbol|note|notes|footnote*|flag and footnotes|flags and footnotes|conf status|q|remarks"

/* A title with one of these gives the year of its publication, or of a standard, and not that of its figures.
 */
#define IMPRINT_WORDS                                                                                        \
	"source|sources|quelle|fonte|fuente|bron|kalla|copyright|update*|release*|publi*|extract*|download*|"    \
	"generated|created|accessed|modified|revised|version|edition|stand|standard*|esp|icd|base|based|note|"   \
	"notes|boundar*|classification"

/* These name a sex, but are also places and other languages' small words. */
#define SEX_HOMONYMS "man|mand|mies|fem"

/* As in "all other causes", which is no total. */
#define REST_WORDS                                                                                           \
	"other|others|remaining|rest|ubrige*|sonstige*|andere*|autres|otras|otros|demas|altre|altri|overig*|"    \
	"ovrig*"

/* A heading that says how wide each band of ages is. */
#define WIDTH_WORDS "interval|int|ageint*|width|span"

#define PART_OF_YEAR_WORDS                                                                                   \
	"week|weeks|kw|woche|kalenderwoche|semaine|semana|settimana|vecka|uge|uke|month|months|monat|mois|mes|"  \
	"mese|maand|quarter"
