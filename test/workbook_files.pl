#!/usr/bin/env perl
# Prints the name and bytes of made-up workbooks and archives, for COPY. With the argument "large", it prints those
# that are past a limit or take long to read.
use strict;
use warnings;
use IO::Compress::Gzip qw(gzip);
use IO::Compress::Zip;

# Takes pairs of a name and its contents.
sub archive {
	my @members = @_;
	my ($bytes, $zip);
	while (my ($name, $contents) = splice @members, 0, 2) {
		$zip ? $zip->newStream(Name => $name) : ($zip = IO::Compress::Zip->new(\$bytes, Name => $name));
		$zip->print($contents);
	}
	$zip->close;
	return $bytes;
}

sub gzipped {
	my ($text) = @_;
	gzip(\$text => \my $bytes);
	return $bytes;
}

# A cell is a number, a text, or XML of its own.
sub cell {
	my ($contents) = @_;
	return $contents if $contents =~ /^<c/;
	return "<c><v>$contents</v></c>" if $contents =~ /^[\d.]+$/;
	return qq{<c t="inlineStr"><is><t>$contents</t></is></c>};
}

sub sheet {
	my ($rows, $merged) = @_;
	my $data = join '', map { '<row>' . join('', map { cell($_) } @$_) . '</row>' } @$rows;
	my $merges = join '', map { qq{<mergeCell ref="$_"/>} } @{ $merged // [] };
	return "<worksheet><sheetData>$data</sheetData><mergeCells>$merges</mergeCells></worksheet>";
}

# Styles 1 to 4 are a date, two decimals, a code of five digits, and a month.
my $styles = '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs>'
	. join('', map { qq{<xf numFmtId="$_"/>} } 0, 14, 2, 164, 17) . '</cellXfs></styleSheet>';
my $strings = '<sst><si><t>deaths</t></si><si><r><t>North </t></r><r><t>&amp; East</t></r>'
	. '<rPh><t>not shown</t></rPh></si></sst>';

# Takes the workbook's properties, and pairs of a sheet's attributes and its XML.
sub workbook {
	my ($properties, @sheets) = @_;
	my ($list, $number, @parts) = ('', 0);
	my $links = '<Relationship Type="/styles" Target="styles.xml"/>'
		. '<Relationship Type="/sharedStrings" Target="sharedStrings.xml"/>';
	while (my ($attributes, $xml) = splice @sheets, 0, 2) {
		$number++;
		$list .= qq{<sheet $attributes r:id="r$number"/>};
		$links .= qq{<Relationship Id="r$number" Type="/worksheet" Target="sheet$number.xml"/>};
		push @parts, "xl/sheet$number.xml" => $xml;
	}
	return archive(
		'xl/workbook.xml' => "<workbook><workbookPr $properties/><sheets>$list</sheets></workbook>",
		'xl/_rels/workbook.xml.rels' => "<Relationships>$links</Relationships>",
		'xl/styles.xml' => $styles,
		'xl/sharedStrings.xml' => $strings,
		@parts);
}

my $text = "age;deaths\n0-64;10\n65+;20\n";
my $deaths = sheet([[qw(age deaths)], ['0-64', 10], ['65+', 20]]);
my $population = sheet([[qw(age population)], ['0-64', 5000], ['65+', 1000]]);
my $one_table = workbook('', 'name="Notes"' => sheet([['Made up'], ['Version', 2]]), 'name="Deaths"' => $deaths,
	'name="Draft" state="hidden"' => $population);
my $two_tables = workbook('', 'name="Deaths"' => $deaths, 'name="1"' => $population);
my $kinds_of_cell = sheet([[
	'<c t="s"><v>1</v></c>', '<c s="1"><v>43891</v></c>', '<c s="2"><v>0.12345678901234568</v></c>',
	'<c s="3"><v>1001</v></c>', '<c s="4"><v>43891</v></c>', '<c><f>2*21</f><v>42</v></c>',
	'<c t="str"><f>"a"</f><v>a</v></c>', '<c t="e"><v>#N/A</v></c>', '<c r="J1"><v>1E3</v></c>']]);
my $merged = sheet(
	[['<c/>', '<c/>', 2019, '<c/>', 2020, '<c/>'], [qw(area age men women men women)],
	 ['North', '0-64', 1, 2, 3, 4], ['<c/>', '65+', 5, 6, 7, 8]],
	[qw(C1:D1 E1:F1 A3:A4)]);
my $plain_cells = sheet([[
	'<c r="A1" t="s"><v>0</v></c>', '<c r="B1" s="1"><v>43891</v></c><!-- <c r="C1"><v>9</v></c> -->',
	'<c r="D1" s="2"/>', '<c r="E1" t="inlineStr"><is><t><![CDATA[<c r="F1"><v>9</v></c>]]></t></is></c>',
	'<c r="F1" t="n"><v>-1.5E-3</v></c>']]);
my $entities = '<!DOCTYPE worksheet [<!ENTITY word "deaths">]>' . sheet([['&word;', 1]]);
my $never_computed = sheet([[qw(age deaths)], ['0-64', 10], ['65-84', 20], ['85+', '<c><f>B2+B3</f></c>']]);

sub small_files {
	return (
		'one table' => $one_table,
		'two tables' => $two_tables,
		'kinds of cell' => workbook('', 'name="A"' => $kinds_of_cell),
		'dates from 1904' => workbook('date1904="1"', 'name="A"' => $kinds_of_cell),
		'plain cells' => workbook('', 'name="A"' => $plain_cells),
		'merged' => workbook('', 'name="A"' => $merged),
		'entities' => workbook('', 'name="A"' => $entities),
		'never computed' => workbook('', 'name="A"' => $never_computed),
		'gzip' => gzipped($text),
		'zip' => archive('folder/' => '', 'folder/deaths.csv' => $text, 'readme.txt' => 'Made up.'),
		'two members' => archive('deaths.csv' => $text, 'book.xlsx' => $two_tables),
		'too deep' => gzipped(gzipped(gzipped(gzipped($text)))),
		'ods' => archive(mimetype => 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml' => '<a/>'));
}

sub large_files {
	my $rows = join '', map { "<row><c><v>$_</v></c><c><v>7</v></c></row>" } 1 .. 1_000_000;
	return (
		'unpacks to too much' => gzipped('x' x 64_000_001),
		'too many members' => archive(map { ("$_.csv" => '') } 1 .. 5001),
		'too many sheets' => workbook('', map { (qq{name="$_"} => '<worksheet/>') } 1 .. 1001),
		'long' => workbook('', 'name="A"' => "<worksheet><sheetData>$rows</sheetData></worksheet>"));
}

my @files = @ARGV ? large_files() : small_files();
while (my ($name, $bytes) = splice @files, 0, 2) {
	print $name, "\t\\\\x", unpack('H*', $bytes), "\n";
}
