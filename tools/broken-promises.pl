#!/usr/bin/env perl
# Prints the lines of a released surface that a later one does not keep. A function may gain arguments
# that have defaults, after its others, and its standard may come to take any type.
# Usage: broken-promises.pl RELEASED LATER
use strict;
use warnings;

sub lines_of {
	my ($path) = @_;
	open my $file, '<', $path or die "$path: $!\n";
	my @lines = <$file>;
	close $file;
	return @lines;
}

sub is_kept {
	my ($line, $later) = @_;
	my ($call, $result) = $line =~ /^(function .*?)(\) -> .*)/;
	return $later =~ /^\Q$line\E/m if !$call;
	my $released_standard = 'standard age_standard DEFAULT NULL::age_standard';
	my $any_standard = $line =~ s/$released_standard/standard anycompatible DEFAULT NULL::text/r;
	return 1 if $any_standard ne $line && is_kept($any_standard, $later);
	my $new_option = qr/, [^,]+ DEFAULT [^,]+/;
	return $later =~ /^\Q$call\E$new_option*\Q$result\E$/m;
}

my ($released_path, $later_path) = @ARGV;
my $later = join '', lines_of($later_path);
my @broken = grep { !is_kept($_, $later) } lines_of($released_path);
print "no longer there: $_" for @broken;
exit(@broken > 0);
