#!/usr/bin/env perl
# Prints the lines of a released surface that a later one does not keep. A function may gain arguments
# that have defaults, after its others. Usage: broken-promises.pl RELEASED LATER
use strict;
use warnings;

sub lines_of {
	my ($path) = @_;
	open my $file, '<', $path or die "$path: $!\n";
	my @lines = <$file>;
	close $file;
	return @lines;
}

my $later = join '', lines_of($ARGV[1]);
my @broken = grep {
	my ($call, $result) = /^(function .*?)(\) -> .*)/;
	$call ? $later !~ /^\Q$call\E(?:, [^,]+ DEFAULT [^,]+)*\Q$result\E$/m : $later !~ /^\Q$_\E/m
} lines_of($ARGV[0]);
print "no longer there: $_" for @broken;
exit(@broken > 0);
