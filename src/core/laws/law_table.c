/* Hannerz (2023), chapter 2, gives the formulas of all laws but the four for old ages. */
#include "core/laws/law_table.h"

#include "core/base/checks.h"

#define LAW(name) static Dual name(const Dual *p, const Dual *logs, LawAge x)
#define CERTAIN_DEATH constant(INFINITY)

/* b e^(slope x) */
DUAL_FUNCTION
growing(Dual b, Dual slope, double x)
{
	return multiply(b, exponential(times(slope, x)));
}

LAW(de_moivre)
{
	return x.age < p[0].value ? subtract(logs[0], logarithm(plus(p[0], -x.age))) : CERTAIN_DEATH;
}

LAW(gompertz)
{
	return growing(p[0], logs[1], x.age);
}

LAW(makeham)
{
	return add(p[0], growing(p[1], logs[2], x.age));
}

LAW(siler)
{
	return add(add(growing(p[0], p[1], -x.age), p[2]), growing(p[3], p[4], x.age));
}

LAW(thiele)
{
	Dual hump = growing(p[2], multiply(p[3], squared(plus(p[4], -x.age))), -0.5);

	return add(add(growing(p[0], p[1], -x.age), hump), growing(p[5], p[6], x.age));
}

/* a^-(y^n) */
DUAL_FUNCTION
wittstein_term(Dual log_a, Dual log_y, Dual n)
{
	return exponential(times(multiply(log_a, exponential(multiply(n, log_y))), -1));
}

LAW(wittstein)
{
	if (x.age >= p[3].value)
		return CERTAIN_DEATH;

	Dual child =
	    divide(x.age > 0 ? wittstein_term(logs[0], plus(logs[1], x.log_age), p[2]) : constant(1), p[1]);
	Dual q = add(child, wittstein_term(logs[0], logarithm(plus(p[3], -x.age)), p[2]));

	return q.value < 1 ? times(log_one_plus(times(q, -1)), -1) : CERTAIN_DEATH;
}

LAW(perks)
{
	Dual power = exponential(times(logs[2], x.age));

	return divide(add(p[0], multiply(p[1], power)), plus(add(divide(p[4], power), multiply(p[3], power)), 1));
}

/* With its derivatives written out, as this law is the one that is fitted most. `e` and `f` say where E and F
 * stand. */
DUAL_FUNCTION
heligman_pollard_with(const Dual *p, const Dual *logs, LawAge x, int e, int f)
{
	double shifted = x.age + p[1].value, log_shifted = log(shifted), power = exp(p[2].value * log_shifted),
	       child = exp(power * logs[0].value);
	double distance = x.age > 0 ? x.log_age - logs[f].value : 0,
	       bell = x.age > 0 ? exp(-p[e].value * distance * distance) : 0, hump = p[3].value * bell;
	double growth = exp(x.age * logs[f + 2].value), old = p[f + 1].value * growth;
	Dual odds = constant(child + hump + old);

	odds.partials[0] = child * power * logs[0].partials[0];
	odds.partials[1] = child * power * logs[0].value * p[2].value / shifted;
	odds.partials[2] = child * power * logs[0].value * log_shifted;
	odds.partials[3] = bell;
	odds.partials[e] = -hump * distance * distance;
	odds.partials[f] = 2 * hump * p[e].value * distance * logs[f].partials[f];
	odds.partials[f + 1] = growth;
	odds.partials[f + 2] = old * x.age * logs[f + 2].partials[f + 2];
	return log_one_plus(odds);
}

LAW(heligman_pollard)
{
	return heligman_pollard_with(p, logs, x, 4, 5);
}

LAW(kostaki)
{
	return heligman_pollard_with(p, logs, x, x.age <= p[6].value ? 4 : 5, 6);
}

LAW(petrioli)
{
	if (x.age == 0)
		return constant(0);
	if (x.age >= p[3].value)
		return CERTAIN_DEATH;

	Dual polynomial = add(times(p[4], x.age), times(p[5], x.age * x.age));

	return hazard_of_logit(add(add(logs[0], times(p[1], x.log_age)),
	                           add(multiply(p[2], logarithm(plus(p[3], -x.age))), polynomial)));
}

LAW(boulougari)
{
	return add(times(growing(p[0], p[1], x.age), 1 / x.age),
	           growing(p[2], multiply(p[4], plus(times(p[3], -x.age), x.log_age)), 1));
}

LAW(kannisto)
{
	Dual odds = growing(p[0], logs[1], x.age);

	return divide(odds, plus(odds, 1));
}

LAW(beard)
{
	return divide(growing(p[0], logs[1], x.age), plus(growing(p[2], logs[1], x.age), 1));
}

LAW(gamma_gompertz)
{
	Dual baseline = growing(p[0], logs[1], x.age);

	return divide(baseline, plus(multiply(p[2], divide(subtract(baseline, p[0]), logs[1])), 1));
}

LAW(weibull)
{
	return growing(p[0], p[1], x.log_age);
}

/* The terms of Hannerz's log-odds: level and childhood, then working and old age from three parameters. */
DUAL_FUNCTION
early_logit(const Dual *p, LawAge x)
{
	return subtract(p[0], times(p[1], 1 / x.age));
}

DUAL_FUNCTION
late_logit(const Dual *p, LawAge x)
{
	return add(times(p[0], x.age * x.age / 2), growing(divide(p[1], p[2]), p[2], x.age));
}

/* The cumulative hazard of a share `alpha` with the first log-odds, and the rest with the second. */
DUAL_FUNCTION
mixture(Dual alpha, Dual first_logit, Dual second_logit)
{
	Dual first = hazard_of_logit(first_logit),
	     ratio = exponential(subtract(first, hazard_of_logit(second_logit)));

	return subtract(first, log_one_plus(multiply(plus(times(alpha, -1), 1), plus(ratio, -1))));
}

LAW(hannerz5)
{
	return x.age == 0 ? constant(0) : hazard_of_logit(add(early_logit(p, x), late_logit(p + 2, x)));
}

LAW(hannerz6)
{
	return x.age == 0
	           ? constant(0)
	           : hazard_of_logit(add(add(early_logit(p, x), times(p[2], x.log_age)), late_logit(p + 3, x)));
}

LAW(hannerz8)
{
	if (x.age == 0)
		return constant(0);

	Dual late = late_logit(p + 2, x);

	return mixture(p[7], add(early_logit(p, x), late), add(early_logit(p + 5, x), late));
}

LAW(hannerz9)
{
	if (x.age == 0)
		return constant(0);

	Dual late = late_logit(p + 3, x);

	return mixture(p[8], add(add(early_logit(p, x), times(p[2], x.log_age)), late),
	               add(early_logit(p + 6, x), late));
}

LAW(brass1)
{
	return isinf(x.standard_logit) ? constant(0) : hazard_of_logit(plus(p[0], x.standard_logit));
}

LAW(brass2)
{
	return isinf(x.standard_logit) ? constant(0) : hazard_of_logit(add(p[0], times(p[1], x.standard_logit)));
}

LAW(hannerz_relation)
{
	return isinf(x.standard_logit)
	           ? constant(0)
	           : hazard_of_logit(plus(add(early_logit(p, x), late_logit(p + 2, x)), x.standard_logit));
}

/* clang-format off */
#define SCALE(name, roles) {name, 0, 10, 1e-14, roles}
#define SMALL_RATE(name, roles) {name, 0, 1, 1e-5, roles}
#define GROWTH(name) {name, 1.0001, 2, 0.1, OLD}
#define SLOPE(name) {name, 0.0001, 0.7, 0.1, OLD}
#define HANNERZ_LATE(a2, a3) {a2, 0, 0.1, 1e-4, ADULT}, SCALE(a3, OLD), {"c", 0.01, 0.5, 0.1, 0}
#define HANNERZ_SECOND(a4, a5) {a4, -20, 30, 0, LEVEL}, {a5, 0, 1000, 1, 0}, {"alpha", 0.5, 1, 0, 0}
#define HP_CHILD {"A", 1e-9, 0.9, 1e-7, LEVEL | INFANT}, {"B", 1e-9, 5, 1e-6, 0}, {"C", 0.001, 1, 0.05, 0}, \
	SMALL_RATE("D", LEVEL | ADULT)
#define HP_SPREAD(name) {name, 0.2, 200, 0.5, 0}
#define HP_LATE {"F", 10, 50, 5, 0}, SCALE("G", LEVEL), GROWTH("H")

const Law laws[] = {
	{"hannerz5", "logit F(x) = a0 - a1/x + a2 x^2/2 + a3 exp(c x)/c", "Hannerz (2023), 2.1", 0, 100,
	 FORM_CUMULATIVE, hannerz5,
	 {{"a0", -20, 5, 0, LEVEL}, {"a1", 0, 100, 0.05, INFANT}, HANNERZ_LATE("a2", "a3")},
	 {{NULL, "log:childhood 0.3 0.001 0.00001 0.1"}, {NULL, "log:childhood 0.3 0.0005 0.001 0.05"}, {NULL, "-3 0.3 0 0.008 0.038"}}},
	{"hannerz8", "F = alpha F1 + (1 - alpha) F2; F1 as hannerz5; F2 with a4, a5 for a0, a1", "Hannerz (2023), 2.2", 0, 100,
	 FORM_CUMULATIVE, hannerz8,
	 {{"a0", -20, 5, 0, LEVEL}, {"a1", 0, 100, 0.05, INFANT}, HANNERZ_LATE("a2", "a3"), HANNERZ_SECOND("a4", "a5")},
	 {{"hannerz5", "a0 a1 a2 a3 c 5 150 1"}, {"hannerz5", "a0 a1 a2 a3 c 7 160 0.995"},
	  {"hannerz5", "a0 a1 a2 a3 c 2 80 0.97"}, {"hannerz5", "a0 a1 a2 a3 c -1 30 0.8"},
	  {"hannerz5", "a0 a1 a2 a3 c 3 300 0.9"}, {"hannerz5", "a0 a1 a2 a3 c 0 8 0.995"},
	  {"hannerz5", "a0 4 a2 a3 c 0 0 0.95"}, {"hannerz5", "a0 6 a2 a3 c -3 0.1 0.95"},
	  {"hannerz5", "a0 35 a2 a3 c -3.5 0.2 0.8"}, {"hannerz5", "a0 a1 a2 0.001 0.06 -5 5 0.65"},
	  {"hannerz5", "a0 20 a2 a3 c 0.5 0.5 0.98"}, {"hannerz5", "a0 a1 0 0.005 0.045 -5 5 0.65"},
	  {"hannerz5", "-2.3 0.6 0 0.004 0.047 3.5 120 0.95"},
	  {"hannerz5", "a0 0 a2 a3 c 0 3.6 0.93"}, {"hannerz5", "a0 9 0.0017 1e-8 0.18 0 0.2 0.95"}, {"hannerz5", "a0 a1 a2 a3 c 11 230 0.99"}}},
	{"hannerz6", "logit F(x) = b0 - b1/x + b2 log x + b3 x^2/2 + b4 exp(c x)/c", "Hannerz (2023), 2.3", 0, 100,
	 FORM_CUMULATIVE, hannerz6,
	 {{"b0", -20, 5, 0, LEVEL}, {"b1", 0, 100, 0.05, INFANT}, {"b2", 0, 5, 0, 0}, HANNERZ_LATE("b3", "b4")},
	 {{"hannerz5", "a0 a1 0 a2 a3 c"}, {NULL, "log:childhood 0.001 0.2 0.001 0.00001 0.1"}}},
	{"hannerz9", "F = alpha F1 + (1 - alpha) F2; F1 as hannerz6; F2 with b5, b6 for b0, b1 and no b2", "Hannerz (2023), 2.4", 0, 100,
	 FORM_CUMULATIVE, hannerz9,
	 {{"b0", -20, 5, 0, LEVEL}, {"b1", 0, 100, 0.05, INFANT}, {"b2", 0, 5, 0, 0}, HANNERZ_LATE("b3", "b4"),
	  HANNERZ_SECOND("b5", "b6")},
	 {{"hannerz8", "a0 a1 0 a2 a3 c a4 a5 alpha"}, {"hannerz6", "b0 b1 b2 b3 b4 c 5 150 1"},
	  {"hannerz6", "b0 b1 b2 b3 b4 c 7 160 0.995"}, {"hannerz6", "b0 b1 b2 b3 b4 c 2 80 0.97"},
	  {"hannerz6", "b0 b1 b2 b3 b4 c -1 30 0.8"}, {"hannerz6", "b0 b1 b2 b3 b4 c 3 300 0.9"},
	  {"hannerz6", "b0 0 0.1 b3 b4 c -6 8 0.8"}, {"hannerz6", "b0 b1 b2 b3 b4 c 0.8 270 0.55"},
	  {"hannerz6", "b0 b1 b2 b3 b4 c -0.8 90 0.64"}, {"hannerz6", "b0 4 b2 b3 b4 c -2 0.1 0.95"},
	  {"hannerz6", "b0 b1 b2 b3 b4 c 10 15 0.99"}, {"hannerz6", "b0 1.3 b2 b3 b4 c 1.8 0 0.975"},
	  {"hannerz6", "b0 0 0.1 b3*0.6 b4 c -0.5 200 0.51"}, {"hannerz6", "b0 0 0.08 0.0008 0.00075 0.062 -5 6 0.72"},
	  {"hannerz6", "b0 b1 b2 b3 b4 c 2.8 14 0.998"}}},
	{"de_moivre", "l(x) = 1 - x/w", "De Moivre (1725)", 60, 100, FORM_CUMULATIVE, de_moivre,
	 {{"w", 1, 10000, 10, LEVEL}},
	 {{NULL, "oldest*1.1"}}},
	{"gompertz", "mu(x) = b c^x", "Gompertz (1825)", 40, 95, FORM_HAZARD, gompertz,
	 {SCALE("b", LEVEL), GROWTH("c")},
	 {{NULL, "level growth"}}},
	{"makeham", "mu(x) = a + b c^x", "Makeham (1860)", 25, 95, FORM_HAZARD, makeham,
	 {SMALL_RATE("a", LEVEL | ADULT), SCALE("b", LEVEL), GROWTH("c")},
	 {{"gompertz", "0 b c"}}},
	{"thiele", "mu(x) = a1 exp(-b1 x) + a2 exp(-b2 (x - c)^2/2) + a3 exp(b3 x)", "Thiele (1871)", 0, 95,
	 FORM_HAZARD, thiele,
	 {{"a1", 0, 100, 1e-4, LEVEL | INFANT}, {"b1", 0.01, 20, 0.1, 0}, SMALL_RATE("a2", LEVEL | ADULT),
	  {"b2", 0, 1, 1e-4, 0}, {"c", 10, 50, 5, 0}, SCALE("a3", LEVEL), SLOPE("b3")},
	 {{"siler", "a1 b1 a2 0 25 a3 b3"}, {"siler", "a1 b1 young*0.5 0.03 22 a3 b3"},
	  {"siler", "a1 b1 young*0.5 0.003 40 a3 b3"}, {"siler", "a1 b1 young*0.3 0.003 12 a3 b3"}}},
	{"wittstein", "q(x) = a^-((m x)^n)/m + a^-((M - x)^n)", "Wittstein (1883)", 0, 90, FORM_YEARLY, wittstein,
	 {{"a", 1.000001, 100, 1e-5, 0}, {"m", 1, 1e6, 1, INFANT}, {"n", 0.1, 4, 0.1, 0}, {"M", 50, 400, 50, LEVEL}},
	 {{NULL, "1.1 100 1 oldest*1.15"}, {NULL, "1.5 100 0.7 oldest*1.05"}}},
	{"perks", "mu(x) = (a + b c^x) / (k c^-x + 1 + d c^x)", "Perks (1932)", 25, 110, FORM_HAZARD, perks,
	 {SMALL_RATE("a", LEVEL | ADULT), SCALE("b", LEVEL), GROWTH("c"), {"d", 0, 10, 1e-8, 0}, {"k", 0, 1e6, 1, 0}},
	 {{"makeham", "a b c 0 0"}, {"beard", "0 b c d 0"}, {"beard", "young*3 b c d 100"},
	  {"beard", "young*10 b*0.3 c d 2000"},
	  {NULL, "1 0.002 1.09 0.0016 30000"}, {NULL, "1 0.02 1.07 0.012 15000"}}},
	{"heligman_pollard", "q(x)/(1 - q(x)) = A^((x + B)^C) + D exp(-E log(x/F)^2) + G H^x", "Heligman and Pollard (1980)", 0, 100,
	 FORM_YEARLY, heligman_pollard,
	 {HP_CHILD, HP_SPREAD("E"), HP_LATE},
	 {{NULL, "infant*0.08 0.02 0.1 young*0.5 12 21 level growth"},
	  {NULL, "infant*0.08 0.02 0.1 young*0.8 3 45 level*0.7 growth"},
	  {NULL, "infant*0.1 1e-7 0.025 0.0008 18 50 level*0.3 growth*1.014"}}},
	{"petrioli", "(1 - l(x))/l(x) = k x^a (w - x)^b exp(c x + d x^2)", "Petrioli (1981)", 0, 100,
	 FORM_CUMULATIVE, petrioli,
	 {{"k", 1e-30, 1e250, 1e-30, LEVEL}, {"a", 0, 5, 0, 0}, {"b", -100, 0, 0, 0}, {"w", 50, 200, 20, 0},
	  {"c", -2, 2, 0, ADULT}, {"d", -0.01, 0.01, 0, 0}},
	 {{NULL, "childhood*15000 0.2 -2 oldest*1.2 0 0.0005"}}},
	{"siler", "mu(x) = a1 exp(-b1 x) + a2 + a3 exp(b3 x)", "Siler (1983)", 0, 95, FORM_HAZARD, siler,
	 {{"a1", 0, 100, 1e-4, LEVEL | INFANT}, {"b1", 0.01, 20, 0.1, 0}, SMALL_RATE("a2", LEVEL | ADULT),
	  SCALE("a3", LEVEL), SLOPE("b3")},
	 {{"makeham", "0 2 a b log:c"}, {NULL, "infant*3 3 young*0.3 level log:growth"}}},
	{"kostaki", "as heligman_pollard, with E1 for E up to age F and E2 after", "Kostaki (1992)", 0, 100,
	 FORM_YEARLY, kostaki,
	 {HP_CHILD, HP_SPREAD("E1"), HP_SPREAD("E2"), HP_LATE},
	 {{"heligman_pollard", "A B C D E E F G H"}, {"heligman_pollard", "A B C young*0.6 30 0.5 19 G H"},
	  {"heligman_pollard", "A B C young 1.5 10 48 G H"}, {"heligman_pollard", "A B C young*1.5 20 0.3 50 G*0.5 H"}}},
	{"boulougari", "mu(x) = c1 / (x exp(-c2 x)) + a1 (x exp(-a2 x))^a3", "Boulougari et al. (2019)", 1, 95,
	 FORM_HAZARD, boulougari,
	 {SCALE("c1", LEVEL), SLOPE("c2"), {"a1", 0, 10, 1e-80, LEVEL | ADULT}, {"a2", 0.015, 0.1, 0.02, 0}, {"a3", 0.5, 50, 1, 0}},
	 {{NULL, "level*30 log:growth young*1.5e-10 0.045 10"}, {NULL, "level*30 log:growth young*0.01 0.02 1.5"},
	  {NULL, "level*30 log:growth 1e-67 0.018 45"}, {NULL, "level*30 log:growth 1e-40 0.015 26"},
	  {NULL, "level*30 log:growth 1e-47 0.05 50"},
	  {NULL, "0.0005 0.116 6e-70 0.0172 50"}, {NULL, "0.0005 0.116 3e-35 0.0157 23.2"},
	  {NULL, "0.0014 0.107 1e-72 0.015 50"}},
	 .infinite_at_birth = true},
	{"kannisto", "mu(x) = b c^x / (1 + b c^x)", "Kannisto (1994)", 80, 110, FORM_HAZARD, kannisto,
	 {SCALE("b", LEVEL), GROWTH("c")},
	 {{NULL, "level growth"}}},
	{"beard", "mu(x) = b c^x / (1 + d c^x)", "Beard (1971)", 60, 110, FORM_HAZARD, beard,
	 {SCALE("b", LEVEL), GROWTH("c"), {"d", 0, 10, 1e-8, 0}},
	 {{"gompertz", "b c 0"}, {"kannisto", "b c b"}}},
	{"gamma_gompertz", "mu(x) = b c^x / (1 + g b (c^x - 1) / log c)", "Vaupel, Manton and Stallard (1979)", 60, 110,
	 FORM_HAZARD, gamma_gompertz,
	 {SCALE("b", LEVEL), GROWTH("c"), {"g", 0, 20, 0.1, 0}},
	 {{"gompertz", "b c 0"}, {"kannisto", "b c log:c"}}},
	{"weibull", "mu(x) = a x^b", "Weibull (1951)", 70, 110, FORM_HAZARD, weibull,
	 {{"a", 0, 10, 1e-80, LEVEL}, {"b", 0, 35, 0, 0}},
	 {{NULL, "power_level power"}}},
	{"brass1", "logit F(x) = alpha + logit Fs(x)", "Hannerz (2023), 2.10", 0, 110, FORM_CUMULATIVE, brass1,
	 {{"alpha", -20, 20, 0, LEVEL}},
	 {{NULL, "0"}}, .relational = true},
	{"brass2", "logit F(x) = alpha + beta logit Fs(x)", "Brass (1971)", 0, 110, FORM_CUMULATIVE, brass2,
	 {{"alpha", -20, 20, 0, LEVEL}, {"beta", 0.05, 20, 0, 0}},
	 {{"brass1", "alpha 1"}}, .relational = true},
	/* c belongs to the standard, and is not fitted. */
	{"hannerz_relation", "logit F(x) = logit Fs(x) + theta0 - theta1/x + theta2 x^2/2 + theta3 exp(c x)/c", "Hannerz (2023), 2.11", 0, 110,
	 FORM_CUMULATIVE, hannerz_relation,
	 {{"theta0", -20, 20, 0, LEVEL}, {"theta1", -1000, 1000, 0, 0}, {"theta2", -1, 1, 0, 0}, {"theta3", -1, 1, 0, 0},
	  {"c", 0.01, 0.5, 0, 0}},
	 {{"brass1", "alpha 0 0 0 standard_c"}}, .relational = true},
};
/* clang-format on */

const int law_count = COUNT_OF(laws), standalone_law_count = COUNT_OF(laws) - 3;

const Law *
find_law(const char *name, bool or_relational)
{
	return &laws[choose("law", name, laws, or_relational ? law_count : standalone_law_count, sizeof(Law))];
}

const Law *
relation_with(int parameters, bool allow_four)
{
	if (parameters != 1 && parameters != 2 && !(parameters == 4 && allow_four))
		core_fail(FAULT_VALUE,
		          allow_four ? "Brass's model has 1 or 2, and Hannerz's 4." : "Brass's model has 1 or 2.",
		          "there is no such relation with %d parameters", parameters);
	return &laws[standalone_law_count + parameters / 2];
}

int
parameter_count(const Law *law)
{
	int count = 0;

	while (law->parameters[count].name)
		count++;
	return count;
}

int
parse_roles(const char *list)
{
	static const char *const names[] = {"level", "infant", "adult", "old", "old_age"};
	static const char separators[] = "{}, +\"";
	char *rest = NULL;
	int roles = 0;

	for (const char *word = strtok_r(core_format("%s", list), separators, &rest); word;
	     word = strtok_r(NULL, separators, &rest))
	{
		int role = CHOOSE("kind of parameter", word, names);

		roles |= role < ROLES ? 1 << role : OLD;
	}
	return roles;
}
