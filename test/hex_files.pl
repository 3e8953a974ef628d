#!/usr/bin/env perl
# Prints the name and bytes of each file in the folder of downloads, for COPY.
use strict;
use warnings;
use File::Basename;

for my $path (grep { !/README/ } glob "'$ENV{MORTINEQ_DATA}'/downloads/{,small/}*.*") {
	open my $file, '<:raw', $path or die "$path: $!\n";
	my $bytes = do { local $/ = undef; <$file> };
	close $file;
	print basename($path), "\t\\\\x", unpack('H*', $bytes), "\n";
}
