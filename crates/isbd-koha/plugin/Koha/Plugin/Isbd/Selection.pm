package Koha::Plugin::Isbd::Selection;

# The records and items that the printing page is asked for.

use 5.026;
use warnings;
use experimental qw(signatures);

use List::Util qw(uniq);

use C4::Acquisition;
use C4::Circulation;
use C4::Context;
use Koha::Acquisition::Orders;
use Koha::Biblios;
use Koha::Items;
use Koha::Virtualshelves;

# More would outlast the patience of a web server.
my $MOST = 2000;

my %SOURCES = ( barcodes => \&_barcodes, dates => \&_dates, list => \&_list, cart => \&_cart, basket => \&_basket );

# Gives the `records`, each with its `biblio` and its `items`, and the `warnings` about what was not found.
# Scanned items also give their `barcodes`, in order.
sub from_form ($page) {
    my $source = $SOURCES{ $page->field('source') } // $page->fail('nothing');
    my %found  = ( numbers => [], items => [], warnings => [], $source->($page) );
    _limit( $page, scalar $found{items}->@* );

    my %items;
    push $items{ $_->biblionumber }->@*, $_ for $found{items}->@*;
    my @biblios = grep { defined } map { scalar Koha::Biblios->find($_) } uniq $found{numbers}->@*,
      map { $_->biblionumber } $found{items}->@*;
    return {
        records  => [ map { +{ biblio => $_, items => $items{ $_->biblionumber } // [] } } @biblios ],
        barcodes => $found{barcodes},
        warnings => $found{warnings},
    };
}

sub _limit ( $page, $count ) {
    $count <= $MOST or $page->fail( 'too_many', $MOST );
    return;
}

sub _barcodes ($page) {
    my @scanned = uniq grep { length } map { s/\A\s+|\s+\z//gr } split /\n/, $page->field('barcodes');
    _limit( $page, scalar @scanned );
    my ( @items, @warnings, %seen );
    for my $barcode (@scanned) {
        my $item = Koha::Items->find( { barcode => C4::Circulation::barcodedecode($barcode) } );
        push @warnings, $page->word( 'no_barcode', $barcode ) if !$item;
        push @items,    $item                                 if $item && !$seen{ $item->itemnumber }++;
    }
    return ( items => \@items, warnings => \@warnings, barcodes => [ map { $_->barcode } @items ] );
}

sub _dates ($page) {
    my ( $since, $until ) = map { $page->field($_) } qw(since until);
    $until ||= '9999-12-31';
    /\A[0-9]{4}-[0-9]{2}-[0-9]{2}\z/ or $page->fail('bad_dates') for $since, $until;
    my %where = ( dateaccessioned => { -between => [ $since, $until ] } );
    $where{homebranch} = $page->field('library') if $page->field('library') ne q{};
    my $order = [qw(dateaccessioned itemnumber)];
    return ( items => [ Koha::Items->search( \%where, { order_by => $order, rows => $MOST + 1 } )->as_list ] );
}

sub _list ($page) {
    my $list = Koha::Virtualshelves->find( $page->field('list') );
    $page->fail('no_list') if !$list || !$list->can_be_viewed( C4::Context->userenv->{number} );
    return _whole_records( $page, map { $_->biblionumber } $list->get_contents->as_list );
}

sub _cart ($page) {
    return _whole_records( $page, ( $page->{cgi}->cookie('intranet_bib_list') // q{} ) =~ /([0-9]+)/g );
}

sub _whole_records ( $page, @numbers ) {
    _limit( $page, scalar @numbers );
    my $items =
      Koha::Items->search( { biblionumber => { -in => \@numbers } }, { order_by => 'itemnumber', rows => $MOST + 1 } );
    return ( numbers => \@numbers, items => [ $items->as_list ] );
}

sub _basket ($page) {
    my ($number) = $page->field('basket') =~ /\A\s*([0-9]+)\s*\z/;
    my $may_see =
         $number
      && $page->may( acquisition => 'order_manage' )
      && C4::Acquisition::CanUserManageBasket( C4::Context->userenv->{number}, $number );
    $may_see or $page->fail('no_basket');
    my @orders = grep { $_->biblionumber }
      Koha::Acquisition::Orders->search( { basketno => $number, datecancellationprinted => undef } )->as_list;
    _limit( $page, scalar @orders );
    return ( numbers => [ map { $_->biblionumber } @orders ], items => [ map { $_->items->as_list } @orders ] );
}

1;
