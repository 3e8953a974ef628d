#!/usr/bin/env perl
# Prints the name and bytes of each file in the folder of downloads, and of Argentina's, for COPY.
use strict;
use warnings;
use File::Basename;

my @paths = glob "'$ENV{MORTINEQ_DATA}'/{downloads/,downloads/small/,real/argentina}*.*";
for my $path (grep { !/README/ } @paths) {
	open my $file, '<:raw', $path or die "$path: $!\n";
	my $bytes = do { local $/ = undef; <$file> };
	close $file;
	print basename($path), "\t\\\\x", unpack('H*', $bytes), "\n";
}
