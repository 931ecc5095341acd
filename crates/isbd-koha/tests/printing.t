# The staff tool.

use 5.026;
use warnings;
use utf8;
use experimental qw(signatures);

use Test::More;

use StandIn;

install();
my %ITEM = ( location => 'CHILD', dateaccessioned => '2025-01-10', price => '12.50' );
add_record(
    1,
    [ 245, 0,    0,    a => 'Řeky' ],
    [ 520, q{ }, q{ }, a => 'Hidden by the framework' ],
    { %ITEM, barcode => 'b1', stocknumber => 1, callnumber => 'RIV1' },
    { %ITEM, barcode => 'b2', stocknumber => 2, callnumber => 'RIV2', dateaccessioned => '2025-03-01' },
    { %ITEM, barcode => 'b3', stocknumber => 3, callnumber => 'RIV3', withdrawn       => 1 },
);
add_record(
    2,
    [ 245, 0, 0, a => 'Bees' ],
    { %ITEM, barcode => 'b4', stocknumber => 4, callnumber => 'BEE4', homebranch => 'CPL' }
);
add_record( 3, [ 245, 0, 0, a => 'Secrets' ], [ 942, q{ }, q{ }, n => 1 ], { barcode => 'b5', callnumber => 'SEC5' } );
$KOHA{lists} = [
    map {
        Row->new(
            shelfnumber  => $_,
            shelfname    => "List <$_>",
            owner        => $_,
            get_contents => Rows->new( $KOHA{biblios}[1] )
        )
    } 5,
    6
];
$KOHA{orders} = [
    Row->new( basketno => 7, biblionumber => 1, items => Rows->new( $KOHA{items}[1] ) ),
    Row->new(
        basketno                => 7,
        biblionumber            => 2,
        items                   => Rows->new( $KOHA{items}[3] ),
        datecancellationprinted => '2025-01-01'
    ),
];

sub printed ( $product, %form ) {
    return request(
        'tool',
        op      => 'cud-print',
        product => $product,
        format  => 'html',
        lang    => 'en',
        source  => 'barcodes',
        %form
    );
}

sub labels (%form) {
    my $answer = printed( 'spine_labels', op => 'cud-print-anyway', %form );
    return $answer =~ /attachment/ ? join q{ }, $answer =~ /\b((?:RIV|BEE|SEC)[0-9])\b/g : $answer;
}

subtest 'every product is a PDF' => sub {
    my @products = request('tool') =~ m{id="isbd-product".*?</select>}s ? $& =~ /value="(\w+)"/g : ();
    is scalar @products, 7;
    like printed( $_, barcodes => 'b1', format => 'pdf' ), qr{application/pdf\r\n\r\n%PDF-.*%%EOF}s, $_ for @products;
};

subtest 'choosing items' => sub {
    is labels( barcodes => "b2\r\n b4 \r\nb1\r\nb2\r\n" ), 'RIV2 BEE4 RIV1', 'in the order of scanning';
    is labels( source => 'dates', since => '2025-01-10', until => '2025-01-10' ), 'RIV1 BEE4';
    is labels( source => 'dates', since => '2025-01-01', library => 'MPL' ),      'RIV1 RIV2';
    is labels( source => 'list', list => 5 ),                                     'BEE4';
    is labels( source => 'cart' ),                                                'BEE4 RIV1 RIV2';
    is labels( source => 'basket', basket => 7 ),                                 'RIV2';
    is_deeply [ request('tool') =~ /List &lt;([0-9])/g ], [5], 'only lists of the user are offered';
};

subtest 'refusals' => sub {
    like labels( source => 'dates',  since  => 'May' ), qr/Give the first date/;
    like labels( source => 'list',   list   => $_ ),    qr/no such list/   for 6, 99;
    like labels( source => 'basket', basket => $_ ),    qr/no such basket/ for 8, 'x';
    like labels( barcodes => join "\n", 1 .. 2001 ), qr/At most 2000/;
    like labels( barcodes => q{} ),                       qr/nothing to print/;
    like labels( barcodes => 'b1', stock => '--pocket' ), qr/isbd-error.*--pocket.*avery-5160/s;
    local $KOHA{permissions}{order_manage} = 0;
    like labels( source => 'basket', basket => 7 ), qr/no such basket/;
};

subtest 'warnings come before the file' => sub {
    my $page = printed( 'spine_labels', barcodes => "b1\nb3\n<zz>" );
    like $page, $_ for qr/No item has the barcode &lt;zz&gt;/, qr/b3.*withdrawn/, qr/cud-print-anyway/;
};

subtest 'what readers get has only what the OPAC shows' => sub {
    my $cards = printed( 'main_cards', op => 'cud-print-anyway', barcodes => "b1\nb5" );
    like $cards,                                          qr/Řeky/;
    unlike $cards,                                        qr/Hidden by|Secrets|12\.50/;
    like printed( 'bibliography', barcodes => "b1\nb5" ), qr/Record 3 is left out/;
    is labels( barcodes => 'b5' ), 'SEC5', 'but staff can label a suppressed record';
    local $KOHA{preferences}{OpacHiddenItems} = { location => ['CHILD'] };
    like printed( 'main_cards', barcodes => 'b1' ), qr/Record 1 is left out/;
};

subtest "Koha's names, and the librarian's title as typed" => sub {
    like printed( 'shelf_cards', barcodes => 'b1' ), qr/Město &#34;U řeky&#34;, Children&#39;s room/;
    like printed( 'register',     barcodes => 'b1', format => 'csv' ),              qr/text\/csv.*12\.50/s;
    like printed( 'bibliography', barcodes => 'b1', title  => 'Nové $(knihy); *' ), qr/Nové \$\(knihy\); \*/;
};

done_testing;
