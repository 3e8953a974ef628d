#!/usr/bin/env perl
# Writes the script that takes a database from a release to this version: the steps written by hand, and then
# each statement of today's install script that the released one lacks or has in another form.
# Usage: upgrade-script.pl RELEASED_INSTALL_SCRIPT INSTALL_SCRIPT STEPS_BY_HAND
use strict;
use warnings;

sub contents_of {
	my ($path) = @_;
	open my $file, '<', $path or die "$path: $!\n";
	my $contents = do { local $/ = undef; <$file> };
	close $file;
	return $contents;
}

sub squeezed {
	my ($text) = @_;
	return $text =~ s/\s+/ /gr;
}

# An install script follows each object's statement with its comment, which spells out the object's identity.
sub objects_of {
	my ($path) = @_;
	my $script = contents_of($path);
	my @objects;
	while ($script =~ /^(CREATE .*?;\n)(COMMENT ON ([^\n]*?) IS '[^\n]*\n)/msg) {
		push @objects, { statement => $1, comment => $2, identity => $3 };
	}
	return @objects;
}

my ($released_path, $current_path, $steps_path) = @ARGV;
my %released = map { $_->{identity} => $_ } objects_of($released_path);
my $steps = contents_of($steps_path);

# A function that a step renames is compared under its new name.
my $renames = squeezed($steps);
while ($renames =~ /ALTER FUNCTION (\w+)(\([^;]*\)) RENAME TO (\w+);/g) {
	my ($old, $new) = ("FUNCTION $1$2", "FUNCTION $3$2");
	$released{$new} = delete $released{$old} or die "$steps_path: the release has no $old\n";
}

print "\\echo Use \"ALTER EXTENSION mortineq UPDATE\" to load this file. \\quit\n\n$steps";
for my $object (objects_of($current_path)) {
	my $before = delete $released{ $object->{identity} };
	if (!$before) {
		print "\n$object->{statement}$object->{comment}";
		next;
	}
	if (squeezed($before->{statement}) ne squeezed($object->{statement})) {
		$object->{identity} =~ /^(FUNCTION|AGGREGATE) / or die "a released $object->{identity} cannot change\n";
		print "\n", $object->{statement} =~ s/^CREATE/CREATE OR REPLACE/r;
	}
	print $object->{comment} if $before->{comment} ne $object->{comment};
}
die "these are released, and must stay:\n", map { "  $_\n" } sort keys %released if %released;
