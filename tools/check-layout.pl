#!/usr/bin/env perl
# Holds the sources to the layout that doc/architecture.md describes. Prints what departs from it.
use strict;
use warnings;
use File::Basename qw(basename);

# These serve other subjects, and have no SQL functions, tests or page of their own.
my %is_foundation = map { $_ => 1 } qw(base regression);
my @faults;

sub text_of {
	my ($path) = @_;
	open my $file, '<', $path or die "$path: $!\n";
	my $text = do { local $/ = undef; <$file> };
	close $file;
	return $text;
}

my @subjects = split ' ', text_of('subjects.txt');
my %rank = map { $subjects[$_] => $_ } 0 .. $#subjects;
my @sources = glob 'src/{core,pg}/*/*.[ch]';

sub check_names {
	for my $subject (grep { !$is_foundation{$_} } @subjects) {
		my @places = ("sql/install/$subject.sql", "src/pg/functions/$subject.c", "src/core/$subject",
			"test/sql/$subject.sql", "doc/$subject.md");
		push @faults, map {"$_ is missing"} grep { !-e } @places;
	}
	my $any_subject = join '|', @subjects;
	push @faults, map {"$_ belongs to no subject in subjects.txt"}
	  grep { !m{/(?:$any_subject)(?:_\w+)?(?:[.]\w+)?$} } glob '{sql/install,src/core,src/pg/functions}/*';
	my %seen;
	push @faults, map {"$_ has the name of another file"} grep { $seen{ basename $_ }++ } @sources;
	return;
}

sub check_headers {
	for my $path (grep {/[.]c$/ && m{^src/core}} @sources) {
		push @faults, "$path has no header" if !-e $path =~ s/c$/h/r;
	}
	for my $path (grep {/[.]h$/} @sources) {
		my $header = text_of($path);
		push @faults, "$path does not open with what it is for" if $header !~ m{\A/[*]};
		next if $path eq 'src/core/base/runtime.h';    # Its host defines these.
		my $source = -e $path =~ s/h$/c/r ? text_of($path =~ s/h$/c/r) : '';
		for my $name ($header =~ /^(?!typedef|static)\w[\w *]*[ *](\w+)[(]/mg) {
			push @faults, "$path declares $name, which its source does not define" if $source !~ /^$name[(]/m;
		}
	}
	return;
}

# A file and its header count as one module.
sub included_modules {
	my %includes;
	for my $path (@sources) {
		my ($module) = $path =~ m{^src/(.*)[.][ch]$};
		$includes{$module}{$_} = 1 for grep { $_ ne $module } text_of($path) =~ m{^#include "((?:core|pg)/.*)[.]h"}mg;
	}
	return \%includes;
}

sub check_order {
	my ($includes) = @_;
	for my $module (grep {m{^core/}} sort keys %$includes) {
		my (undef, $subject) = split m{/}, $module;
		for my $used (sort keys %{ $includes->{$module} }) {
			my ($layer, $used_subject) = split m{/}, $used;
			push @faults, "$module includes $used, which stands above it"
			  if $layer ne 'core' || $rank{$used_subject} > $rank{$subject};
		}
	}
	my ($drawing) = text_of('doc/architecture.md') =~ /^## Subjects$(?:.*?)^```plain$(.*?)^```$/ms;
	my @drawn = reverse map { reverse split ' ' } ($drawing // '') =~ /^[^|\n]*[|](.*)$/mg;
	push @faults, 'doc/architecture.md draws another order than subjects.txt has' if "@drawn" ne "@subjects";
	return;
}

# Takes away the modules that include nothing, until none is left or the rest stand on a circle.
sub check_circles {
	my ($includes) = @_;
	my %remaining = %$includes;
	while (my @free = grep { !grep { $remaining{$_} } keys %{ $remaining{$_} } } keys %remaining) {
		delete @remaining{@free};
	}
	push @faults, 'there is a circle among ' . join ', ', sort keys %remaining if %remaining;
	return;
}

# Functions look their arguments up by name. An aggregate's step lists them, and the list must be that of the SQL.
sub check_aggregate_arguments {
	my $script = text_of($ARGV[0]);
	my %lists_by_step;
	for my $source (map { text_of($_) } glob 'src/pg/functions/*.c') {
		my @lists = map { [ split /,\s*/, lc ] } $source =~ /\bARGUMENTS[(](.*?)[)];/sg;
		$lists_by_step{$_} = \@lists for $source =~ /^SQL_FUNCTION[(](\w+)[)]/mg;
	}
	while ($script =~ /^CREATE AGGREGATE (\w+)[(](.*?)[)] [(]SFUNC = mortineq_(\w+)/msg) {
		my ($aggregate, $arguments, $step) = ($1, $2, $3);
		my @names = map { /"?(\w+)/ } split /,/, $arguments;
		my $fits = sub {
			my ($list) = @_;
			return !grep { ($list->[$_] // '') !~ /(?:^|_or_)$names[$_](?:$|_or_)/ } 0 .. $#names;
		};
		push @faults, "no ARGUMENTS beside $step match $aggregate(@names)"
		  if !grep { $fits->($_) } @{ $lists_by_step{$step} };
	}
	return;
}

# The number of arguments of each entry in the table of statuses. A wording may have the cure of its code.
sub status_arguments {
	my $table = text_of('src/core/base/status_table.h');
	my %counts;
	while ($table =~ /^(?:CODE[(]\d+, |WORDING[(])(\w+),(.*?)[)]$/msg) {
		my ($name, $words) = ($1, $2);
		my %names = map { $_ => 1 } $words =~ /<(\w+)/g;
		$counts{$name} = keys %names;
	}
	return \%counts;
}

sub check_statuses {
	my $counts = status_arguments();
	for my $path (grep {/[.]c$/} @sources) {
		my $source = text_of($path) =~ s/"(?:[^"\\\n]|\\.)*"/""/gr;
		while ($source =~ /\bSTATUS(?=([(](?:[^()]++|(?1))*[)]))/g) {
			my $inside = substr $1, 1, -1;
			my ($name, @arguments) = split /,/, $inside =~ s/([(](?:[^()]++|(?1))*[)])//gr;
			push @faults, "$path gives $name the wrong number of arguments" if @arguments != $counts->{$name};
		}
	}
	return;
}

die "usage: $0 INSTALL_SCRIPT\n" if @ARGV != 1;
check_names();
check_headers();
check_order(included_modules());
check_circles(included_modules());
check_aggregate_arguments();
check_statuses();
print "$_\n" for @faults;
exit(@faults > 0);
