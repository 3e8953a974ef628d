#!/usr/bin/env perl
# Runs the sql blocks of a Markdown page in one run of psql. A block's output must equal the text block
# that follows it, if there is one; with MORTINEQ_REWRITE set, the page is rewritten so that it does.
# Usage: examples.pl PAGE [HEADING], where a heading leaves out all but the text between it and the next.
use strict;
use warnings;
use File::Temp;

my ($path, $heading) = @ARGV;
open my $in, '<', $path or die "$path: $!\n";
my $page = do { local $/ = undef; <$in> };
close $in;

my ($before, $text, $after) = ('', $page, '');
if (defined $heading) {
	($before, $text, $after) = $page =~ /\A(.*?^\#+ \Q$heading\E\n)(.*?)(^\#+ .*|\z)/ms
		or die "$path has no heading $heading\n";
}

# Captures the sql block, the SQL in it, and the text block.
my $example = qr/^(```sql\n(.*?)^```\n)(\n```text\n.*?^```\n)?/ms;

my $script = File::Temp->new;
print {$script} "\\pset footer off\nSET extra_float_digits = -10;\nSET client_min_messages = warning;\n";
while ($text =~ /$example/g) {
	print {$script} "$2\\echo END OF EXAMPLE\n";
}
close $script;

open my $psql, '-|', qw(psql -X -q -v ON_ERROR_STOP=1 -f), "$script" or die "psql: $!\n";
my $printed = do { local $/ = undef; <$psql> };
my @outputs = split /^END OF EXAMPLE\n/m, $printed, -1;
close $psql or die "$path: example " . @outputs . " failed\n";
pop @outputs;

my $wrong = 0;

# The next example, with its real output in place of the one shown.
sub with_output {
	my ($block, $shown) = @_;
	my $output = shift @outputs;
	return $block if !$shown;
	$output =~ s/ +$//mg;
	$output =~ s/\n+\z/\n/;
	my $found = "\n```text\n$output```\n";
	if ($found ne $shown && !$ENV{MORTINEQ_REWRITE}) {
		print "$path shows:$shown\nbut the output is:$found";
		$wrong++;
	}
	return "$block$found";
}

$text =~ s/$example/with_output($1, $3)/ge;
exit($wrong > 0) if !$ENV{MORTINEQ_REWRITE};
open my $out, '>', $path or die "$path: $!\n";
print {$out} $before, $text, $after;
close $out or die "$path: $!\n";
