package Koha::Plugin::Isbd::PrintPage;

# The staff tool that prints cards, labels and lists.

use 5.026;
use warnings;
use experimental qw(signatures);

use parent qw(Koha::Plugin::Isbd::Page);

use List::Util qw(pairkeys);

use C4::Context;
use Koha::Libraries;
use Koha::Virtualshelves;

use Koha::Plugin::Isbd::Command;
use Koha::Plugin::Isbd::Profile;
use Koha::Plugin::Isbd::Records;
use Koha::Plugin::Isbd::Selection;
use Koha::Plugin::Isbd::Settings;

my $SECONDS = 60;

# Each product has its command, the fields of the form that are its options, and the interface whose rules it obeys:
# what readers will hold in their hands has only what the OPAC would show them.
my @CARDS    = qw(sheet stock skip sort);
my @LABELS   = qw(stock skip sort);
my @PRODUCTS = (
    main_cards    => { interface => 'opac',     options => \@CARDS,  command => [qw(cards --set=main)] },
    full_cards    => { interface => 'opac',     options => \@CARDS,  command => [qw(cards --set=full)] },
    shelf_cards   => { interface => 'intranet', options => \@CARDS,  command => [qw(cards --set=shelf)] },
    spine_labels  => { interface => 'intranet', options => \@LABELS, command => [qw(spine-labels)] },
    pocket_labels => { interface => 'intranet', options => \@LABELS, command => [qw(spine-labels --pocket)] },
    bibliography  =>
      { interface => 'opac', options => [qw(sheet sort title)], command => [qw(list --kind=bibliography)] },
    register =>
      { interface => 'intranet', options => [qw(sheet title)], command => [qw(list --kind=accessions --staff)] },
);

my %TYPES = ( pdf => 'application/pdf', html => 'text/html; charset=utf-8', csv => 'text/csv; charset=utf-8' );

sub operations ($self) {
    return { 'cud-print' => \&_print, 'cud-print-anyway' => \&_print };
}

sub fields ($self) {
    my %form = map { $_ => $self->field($_) }
      qw(source barcodes since until library list basket product format lang sheet stock skip sort title);
    $form{lang} = $self->{words}{language} if $self->field('op') eq q{};

    my $user  = C4::Context->userenv->{number};
    my @lists = (
        Koha::Virtualshelves->get_private_shelves( { borrowernumber => $user } )->as_list,
        Koha::Virtualshelves->get_public_shelves->as_list,
    );
    my @libraries = Koha::Libraries->search( {}, { order_by => 'branchname' } )->as_list;
    return (
        entered   => \%form,
        products  => [ pairkeys @PRODUCTS ],
        lists     => [ map { [ $_->shelfnumber, $_->shelfname ] } @lists ],
        libraries => [ map { [ $_->branchcode,  $_->branchname ] } @libraries ],
    );
}

# A file cannot carry warnings, so they are shown first, and the librarian may then ask for it anyway.
sub _print ($self) {
    my $name    = $self->field('product');
    my $product = {@PRODUCTS}->{$name}             // $self->fail('nothing');
    my $type    = $TYPES{ $self->field('format') } // $self->fail('nothing');

    my $selection = Koha::Plugin::Isbd::Selection::from_form($self);
    my @warnings  = $selection->{warnings}->@*;
    my @records   = map { $self->_marc( $_, $product->{interface}, \@warnings ) } $selection->{records}->@*;
    return ( error => $self->word('nothing'), warnings => \@warnings ) if !@records;

    my $profile = Koha::Plugin::Isbd::Settings::load( $self->{plugin} )->{profile};
    my %files   = ( profile => Koha::Plugin::Isbd::Profile::for_printing($profile) );

    # With the barcodes, isbd keeps the order of scanning and names each copy that it leaves out.
    $files{ids} = join "\n", $selection->{barcodes}->@* if $selection->{barcodes} && $product->{interface} ne 'opac';

    my @options = map { "--$_=" . $self->field($_) } grep { $self->field($_) ne q{} } qw(format lang),
      $product->{options}->@*;
    my ( $bytes, $messages ) = Koha::Plugin::Isbd::Command::run(
        arguments => [ $product->{command}->@*, @options, '--suppressed', '--output=-' ],
        files     => \%files,
        records   => Koha::Plugin::Isbd::Records::encode(@records),
        seconds   => $SECONDS,
    );
    push @warnings, $messages if $messages ne q{};
    return ( warnings => \@warnings ) if @warnings && $self->field('op') ne 'cud-print-anyway';
    return (
        file => { name => ( $name =~ tr/_/-/r ) . q{.} . $self->field('format'), type => $type, bytes => $bytes } );
}

sub _marc ( $self, $chosen, $interface, $warnings ) {
    my ( $biblio, @items ) = ( $chosen->{biblio}, $chosen->{items}->@* );
    if ( $interface eq 'opac' ) {
        my @public = Koha::Plugin::Isbd::Records::public_items(@items);
        if ( Koha::Plugin::Isbd::Records::is_hidden($biblio) || @items && !@public ) {
            push $warnings->@*, $self->word( 'hidden_record', $biblio->biblionumber );
            return;
        }
        @items = @public;
    }
    my $marc = eval { Koha::Plugin::Isbd::Records::marc( $biblio, $interface, @items ) };
    push $warnings->@*, $self->word( 'bad_record', $biblio->biblionumber ) if !$marc;
    return $marc // ();
}

1;
