#!/usr/bin/env perl
# Prints one rate twice: as a reporting tool reads it, and from a call whose options are bound parameters.
use strict;
use warnings;
use DBI;

sub print_rate {
	my ($user, $query, @parameters) = @_;
	my $database = DBI->connect('dbi:Pg:', $user, '', { RaiseError => 1, pg_switch_prepared => 1 });
	return printf "%.6f\n", $database->selectrow_array($query, undef, @parameters);
}

my $where = 'WHERE year = ? AND sex = ? AND education = ?';
my @cell = (2010, 'male', 'low');
print_rate('reporter', "SELECT rate FROM published.indicators $where", @cell);

my $call = 'sdr(age, deaths, exposure, standard_population(?, from_age => ?))';
print_rate('postgres', "SELECT ($call).value FROM office.counts $where", 'ESP2013', 30, @cell);
