#!/usr/bin/env perl
# Saves each file named again in other ways. Prints its name, the way, and the new bytes, for COPY.
use strict;
use warnings;
use Encode;
use File::Basename;

sub text_of {
	my ($path) = @_;
	open my $file, '<:raw', $path or die "$path: $!\n";
	my $bytes = do { local $/ = undef; <$file> };
	close $file;
	return decode('UTF-16', $bytes) if $bytes =~ /^\xff\xfe/;
	return eval { decode('UTF-8', my $copy = $bytes, Encode::FB_CROAK) } // decode('cp1252', $bytes);
}

sub rows_of {
	my ($path, $text) = @_;
	$text =~ s/\r//g;
	return map { [/Last modified/ ? s/\t/ /r : split ' '] } split /\n/, $text if $path =~ /hmd_[^\/]*$/;
	my $separator = $path =~ /(txt|tsv)$/ ? "\t" : $text =~ s/"[^"]*"//gr =~ /;/ ? ';' : ',';
	my @rows = ([]);
	while ($text =~ /\G(?:"((?:[^"]|"")*)"|([^$separator\n]*))($separator|\n|\z)/g) {
		my ($cell, $end) = ($1 // $2, $3);
		push @{ $rows[-1] }, $cell =~ s/""/"/gr;
		last if $end eq '';
		push @rows, [] if $end eq "\n";
	}
	return @rows;
}

# Years keep their form, as they do in a spreadsheet.
sub formatted {
	my ($cell, $way) = @_;
	my ($whole, $fraction, $flag) = $cell =~ /^(\d+(?:,\d{3})*)(?:\.(\d+))?( ?[a-z]*)$/;
	return $cell if !$way->{decimal} || !defined $whole || $cell =~ /^(1[89]|20)\d\d ?$/;
	$whole =~ s/,//g;
	$whole =~ s/(?<=\d)(?=(\d{3})+$)/$way->{thousands}/g;
	return $whole . (defined $fraction ? "$way->{decimal}$fraction" : '') . $flag;
}

sub written {
	my ($cell, $way) = @_;
	$cell = formatted($cell, $way);
	return $way->{quotes_all} || $cell =~ /[\Q$way->{separator}\E"\n]/ ? '"' . $cell =~ s/"/""/gr . '"' : $cell;
}

my %ways = (
	'commas' => { separator => ',' },
	'tabs in UTF-16' => { separator => "\t", encoding => 'UTF-16', end => "\r\n" },
	'bars, all quoted' => { separator => '|', quotes_all => 1 },
	'an old Mac' => { separator => ';', end => "\r", start => "\x{feff}" },
	'German' => { separator => ';', decimal => ',', thousands => '.', encoding => 'cp1252', end => "\r\n" },
	'French' => { separator => ';', decimal => ',', thousands => "\x{202f}" },
	'English' => { separator => ',', decimal => '.', thousands => ',' },
	'Swiss' => { separator => "\t", decimal => '.', thousands => "'" },
	'commas for everything' => { separator => ',', decimal => ',', thousands => '' },
);

for my $path (@ARGV) {
	my @rows = rows_of($path, text_of($path));
	for my $name (sort keys %ways) {
		my $way = $ways{$name};
		my @lines = map { join $way->{separator}, map { written($_, $way) } @$_ } @rows;
		my $text = ($way->{start} // '') . join $way->{end} // "\n", @lines;
		print basename($path), "\t$name\t\\\\x", unpack('H*', encode($way->{encoding} // 'UTF-8', $text)), "\n";
	}
}
