package Koha::Plugin::Isbd::Opac;

# What the plugin adds to the OPAC's pages. Where it adds nothing, Koha's own display stays.

use 5.026;
use warnings;
use experimental qw(signatures);

use Encode     qw(decode encode);
use List::Util qw(any);
use URI;
use XML::LibXML;
use XML::LibXSLT;

use C4::Context;
use C4::Languages;
use Koha::Biblios;
use Koha::Template::Plugin::Koha;

use Koha::Plugin::Isbd::Display;
use Koha::Plugin::Isbd::Files;
use Koha::Plugin::Isbd::Records;
use Koha::Plugin::Isbd::Settings;
use Koha::Plugin::Isbd::Stylesheets;

# Gives what the work gives, or else nothing and a line in Koha's error log.
sub or_log ($work) {
    my $result;
    eval { $result = $work->(); 1 } or warn encode( 'UTF-8', 'isbd plugin: ' . join q{ }, split q{ }, $@ ) . "\n";
    return $result;
}

sub detail ( $plugin, $number, $language ) {
    return if !Koha::Plugin::Isbd::Stylesheets::is_ours('detail');
    Koha::Plugin::Isbd::Stylesheets::provide( $plugin, 'detail', $language );
    my $marc = _marc($number);

    # Only Koha can count clicks on links, open them in a new window or show them as pictures.
    my $keeps_links = any { ( C4::Context->preference($_) || 'OFF' ) !~ /\A(?:OFF|Results)\z/ }
      qw(TrackClicks OPACURLOpenInNewWindow OPACDisplay856uAsImage URLLinkText);
    $marc->delete_fields( $marc->field( '856', '857' ) ) if $keeps_links;

    my ($html) = _render( Koha::Plugin::Isbd::Settings::load($plugin), $number, $marc, 'detail', $language );
    return { isbd_detail => $html, isbd_keeps_links => $keeps_links ? 1 : 0 };
}

# Koha calls this hook once for a whole list and does not name its records, so the stylesheet calls back for each.
sub results ( $plugin, $language ) {
    return if !Koha::Plugin::Isbd::Stylesheets::is_ours('results');
    Koha::Plugin::Isbd::Stylesheets::provide( $plugin, 'results', $language );
    my $settings = Koha::Plugin::Isbd::Settings::load($plugin);

    # After one failure the rest of the list is Koha's, so that a page waits for the time limit only once.
    my $article = 1;
    my $brief   = sub ($number) {
        $article &&= or_log( sub { ( _render( $settings, $number, _marc($number), 'brief', $language ) )[1] } );
        return XML::LibXML::NodeList->new( $article || () );
    };
    XML::LibXSLT->register_function( 'urn:isbd:koha', 'brief', $brief );
    return { isbd_results => 1 };
}

# Koha's ISBD view has no stylesheet and no hook, so a script puts the description in its place.
sub isbd_view ($plugin) {
    return if ( $ENV{SCRIPT_NAME} // q{} ) !~ m{/opac-ISBDdetail[.]pl\z};
    my $settings = Koha::Plugin::Isbd::Settings::load($plugin);
    my %query    = URI->new( q{?} . ( $ENV{QUERY_STRING} // q{} ) )->query_form;
    my ($number) = ( $query{biblionumber} // q{} ) =~ /\A([0-9]+)\z/;
    my $biblio   = $settings->{isbd} && $number && Koha::Biblios->find($number) or return;

    # Koha also calls this hook for the login form that it shows at this address, so the address proves no right.
    my $is_logged_in = ( C4::Context->userenv // {} )->{number};
    return if !$is_logged_in && !C4::Context->preference('OpacPublic');
    return if Koha::Plugin::Isbd::Records::is_hidden($biblio);

    my $marc = Koha::Plugin::Isbd::Records::marc( $biblio, 'opac' );
    my ($html) = _render( $settings, $number, $marc, 'isbd', C4::Languages::getlanguage() );
    return qq{<template id="isbd-view">$html</template>} . _inline( 'script', 'opac/isbd-view.js' );
}

sub styles () {
    return _inline( 'style', 'opac/isbd.css', 'opac/koha.css' );
}

sub _marc ($number) {
    my $biblio = Koha::Biblios->find($number) // die "there is no record $number\n";
    return Koha::Plugin::Isbd::Records::marc( $biblio, 'opac' );
}

sub _render ( $settings, $number, @job ) {
    my @display = eval { Koha::Plugin::Isbd::Display::render( $settings, @job ) }
      or die "record $number keeps Koha's display: $@\n";
    return @display;
}

# Under the content security policy of recent versions of Koha, a script or style needs the page's nonce.
sub _inline ( $element, @names ) {
    my $koha  = 'Koha::Template::Plugin::Koha';
    my $nonce = $koha->can('CSPNonce') ? ' nonce="' . ( $koha->CSPNonce // q{} ) . q{"} : q{};
    my @texts = map { Koha::Plugin::Isbd::Files::read_bytes( Koha::Plugin::Isbd::Files::path($_) ) } @names;
    return decode( 'UTF-8', "<$element$nonce>@texts</$element>" );
}

1;
