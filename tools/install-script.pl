#!/usr/bin/env perl
# Joins sql/install/*.sql into the install script, and writes out their shorthands, so that no function
# lacks a comment and no aggregate lacks its parallel support.
#
# IN_C 'name'
#     An immutable, parallel-safe call of SQL_FUNCTION(name)
#
# AGE_TYPE, STANDARD_TYPE, FILE_TYPE
#     Two overloads each: float8 and numrange; age_standard and text; bytea and text
#
# SURFACE_TYPE, GROUP_SURFACES_TYPE
#     Two overloads each: without and with weights
#
# BULLETIN_OPTIONS
#     The options of mortality_bulletin after standard
#
# LATER_STANDARD
#     In released functions with options before standard: one overload of type anycompatible with the defaults, and
#     the released signatures. A new function has standard as its first option
#
# SINCE_0_3_0
#     The options that follow it are new. The released function stays as mortineq_NAME_0_2_0
#
# LIFE_TABLE_SEX, LIFE_TABLE_OPTIONS, LIFE_TABLE_CLOSING
#     sex; sex, method and a0; closure. life_option_args reads those that a function has
#
# OR_UNTYPED
#     After an argument of a released function that has gained overloads: forms for text and record, which keep
#     untyped calls unambiguous
#
# SPELL_ARGUMENTS
#     Two overloads: ages and a boolean, and "any" for other numbers and for 0 and 1
#
# STATE bytes GATHER 'add' FINISH 'final' COST n
#     A parallel aggregate with its support functions. With LIST for STATE, its state is the light one of
#     dated_list.c
use strict;
use warnings;

my %overloads = (
	AGE_TYPE => [qw(float8 numrange)],
	STANDARD_TYPE => [qw(age_standard text)],
	FILE_TYPE => [qw(bytea text)],
	SURFACE_TYPE => [qw(mortality_surface weighted_surface)],
	GROUP_SURFACES_TYPE => [qw(group_surfaces weighted_group_surfaces)],
);
# The options of a life table. life_option_args reads whichever of them a function has.
my $sex = 'sex text DEFAULT NULL';
my %options = (
	LIFE_TABLE_SEX => $sex,
	LIFE_TABLE_OPTIONS => "$sex, method text DEFAULT 'chiang', a0 float8 DEFAULT NULL",
	LIFE_TABLE_CLOSING => "closure text DEFAULT 'constant'",
);
# Those of mortality_indicators, in its order, and then the bulletin's own.
$options{BULLETIN_OPTIONS} = <<~"SQL" =~ s/\n(?=.)/\n    /gr =~ s/\n\z//r;
	period_width float8 DEFAULT NULL, ranks anycompatiblearray DEFAULT NULL::text[], $sex,
	min_deaths float8 DEFAULT 0, from_age float8 DEFAULT NULL, to_age float8 DEFAULT NULL, open_age float8 DEFAULT NULL,
	first_period float8 DEFAULT NULL, per float8 DEFAULT 100000, level float8 DEFAULT 0.95, seed integer DEFAULT 1,
	simulations integer DEFAULT NULL, $options{LIFE_TABLE_CLOSING}, period_step float8 DEFAULT NULL,
	unranked text[] DEFAULT NULL, indicators text[] DEFAULT NULL, measures text[] DEFAULT NULL,
	change_from float8 DEFAULT NULL, accept text[] DEFAULT NULL
	SQL
my $in_c = "LANGUAGE c PARALLEL SAFE AS 'MODULE_PATHNAME',";
my $released_form = 'Internal: a form that serves SQL written for earlier releases.';
my %written;

sub comment {
	my ($kind, $object, $text) = @_;
	return "COMMENT ON $kind $object IS '" . ($text =~ s/'/''/gr) . "';\n";
}

sub support_function {
	my ($name, $arguments, $result, $attributes, $symbol) = @_;
	return '' if $written{"$name($arguments)"}++;
	return "CREATE FUNCTION $name($arguments) RETURNS $result $attributes $in_c '$symbol';\n"
	  . comment('FUNCTION', "$name($arguments)", 'Internal: a step of an aggregate.');
}

sub aggregate {
	my ($name, $arguments, $body) = @_;
	my ($result, $state, $bytes, $add, $final, $cost) =
	  $body =~ /^RETURNS (\w+) (STATE|LIST) (\d+) GATHER '(\w+)' FINISH '(\w+)' COST (\d+)$/
	  or die "cannot read aggregate $name\n";
	my $steps = $state eq 'LIST' ? 'mortineq_list' : 'mortineq';
	my $types = join ', ', map { (split)[1] } split /,/, $arguments;
	my $final_name = $result =~ /^weighted_/ ? "mortineq_weighted_${name}_final" : "mortineq_${name}_final";
	return support_function("mortineq_$add", "internal, $types", 'internal', 'IMMUTABLE COST 2', "sql_$add")
	  . support_function($final_name, 'internal', $result, "IMMUTABLE COST $cost", "sql_$final")
	  . "CREATE AGGREGATE $name($arguments) (SFUNC = mortineq_$add, STYPE = internal, SSPACE = $bytes,\n"
	  . "  FINALFUNC = $final_name, COMBINEFUNC = ${steps}_combine,\n"
	  . "  SERIALFUNC = ${steps}_serialize, DESERIALFUNC = ${steps}_deserialize, PARALLEL = SAFE);\n";
}

# Where options come before the standard, only one overload can give them defaults, and it must take a name and an
# age_standard alike. The other forms keep SQL of earlier releases working: views hold on to the first, and statements
# such as GRANT name the next two. Without the last, a bare ROW(...) would be ambiguous. None of them has the
# options that follow SINCE_0_3_0.
sub later_standard_forms {
	my ($statement) = @_;
	my ($before, $after) = ($statement =~ s/ SINCE_0_3_0\s[^)]*//r) =~ /\A(.*)\bLATER_STANDARD\b(.*)\z/s;
	my $renamed = $before =~ s/FUNCTION (\w+)/FUNCTION mortineq_$1_0_2_0/r;
	my $required = $before =~ s/ DEFAULT [^,]+//gr;
	return "${renamed}standard age_standard DEFAULT NULL$after",
	  map {"${required}standard $_$after"} qw(age_standard text record);
}

sub expand {
	my ($text, $statement) = @_;
	# An overload that differed only in died would make a call with an untyped NULL or parameter ambiguous.
	if ($statement =~ /\bSPELL_ARGUMENTS\b/) {
		my $typed = $statement =~ s/SPELL_ARGUMENTS/entry_age float8, exit_age float8, died boolean/r;
		my $loose = $statement =~ s/SPELL_ARGUMENTS/entry_age "any", exit_age "any", died "any"/r;
		return expand($text, $typed), expand($text, $loose =~ s/_add'/_any_add'/r);
	}
	if ($statement =~ /\bLATER_STANDARD\b/) {
		my $current = $statement =~ s/LATER_STANDARD/standard anycompatible DEFAULT NULL::text/r =~ s/ SINCE_0_3_0/,/r;
		return expand($text, $current),
		  map { expand($released_form, $_) }
		  later_standard_forms($statement);
	}
	# A function cannot gain an option. The released one moves aside, as views hold on to it.
	if ($statement =~ /\bSINCE_0_3_0\b/) {
		my $released = $statement =~ s/ SINCE_0_3_0\s[^)]*//r =~ s/FUNCTION (\w+)/FUNCTION mortineq_$1_0_2_0/r;
		return expand($text, $statement =~ s/ SINCE_0_3_0/,/r), expand($released_form, $released);
	}
	# Beside a new overload, a released call with an untyped literal, parameter or ROW(...) would be ambiguous.
	if ($statement =~ /\bOR_UNTYPED\b/) {
		my @untyped = $statement =~ /^CREATE AGGREGATE/ ? qw(text) : qw(text record);
		return expand($text, $statement =~ s/ OR_UNTYPED//r),
		  map { expand($released_form, $statement =~ s/\w+ OR_UNTYPED/$_/r) } @untyped;
	}
	for my $token (sort keys %overloads) {
		next if $statement !~ /\b$token\b/;
		# Only one overload may default the argument, or a call without it would be ambiguous.
		my ($first, $second) = @{ $overloads{$token} };
		my $required = $statement =~ s/\A(.*\b$token)( DEFAULT NULL)/$1 =~ s{ DEFAULT \w+}{}gr/ser;
		return expand($text, $statement =~ s/\b$token\b/$first/gr), expand($text, $required =~ s/\b$token\b/$second/gr);
	}
	return "$statement;\n", comment('TYPE', $1, $text) if $statement =~ /^CREATE TYPE (\w+)/;
	return "$statement;\n", comment('CAST', $1, $text) if $statement =~ /^CREATE CAST (\(.*?\))/;
	my ($kind, $name, $arguments, $body) = $statement =~ /^CREATE (FUNCTION|AGGREGATE) (\w+)\((.*?)\)\s+(RETURNS.*)/s
	  or die "cannot read: $statement\n";
	my $signature = "$name(" . ($arguments =~ s/ DEFAULT (?:'[^']*'[^,]*|[^,]+)//gr =~ s/\s+/ /gr) . ')';
	$statement =~ s/\bIN_C '(\w+)'/IMMUTABLE $in_c 'sql_$1'/;
	return ($kind eq 'AGGREGATE' ? aggregate($name, $arguments, $body =~ s/\s+/ /gr) : "$statement;\n"),
	  comment($kind, $signature, $text);
}

print "\\echo Use \"CREATE EXTENSION mortineq\" to load this file. \\quit\n";
local $/;
while (my $file = <>) {
	for my $paragraph (split /\n\n+/, $file) {
		my ($text, $statement) = $paragraph =~ /\A((?:--[^\n]*\n)+)(CREATE.*);\s*\z/s
		  or die "$ARGV: expected a comment and one statement:\n$paragraph\n";
		$statement =~ s/\b(LIFE_TABLE_\w+|BULLETIN_OPTIONS)/$options{$1}/g;
		print "\n", expand(join(' ', $text =~ /^-- (.*)$/mg), $statement);
	}
}
