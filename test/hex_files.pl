#!/usr/bin/env perl
# Prints the name and bytes of each real file whose path begins as an argument does, for COPY.
use strict;
use warnings;
use File::Basename;

my @paths = map { glob "'$ENV{MORTINEQ_DATA}'/$_*.*" } @ARGV;
for my $path (grep { !/README/ } @paths) {
	open my $file, '<:raw', $path or die "$path: $!\n";
	my $bytes = do { local $/ = undef; <$file> };
	close $file;
	print basename($path), "\t\\\\x", unpack('H*', $bytes), "\n";
}
