package Koha::Plugin::Isbd::Stylesheets;

# Points Koha's XSLT preferences at stylesheets that import the ones that were there, and back again.

use 5.026;
use warnings;
use experimental qw(signatures);

use Encode         qw(encode);
use File::Basename qw(basename dirname);
use File::Path     qw(make_path);
use List::Util     qw(first);
use URI;
use URI::file;
use XML::LibXSLT;

use C4::Context;

use Koha::Plugin::Isbd::Files;

my %PAGES = (
    detail  => { preference => 'OPACXSLTDetailsDisplay', default => 'MARC21slim2OPACDetail.xsl' },
    results => { preference => 'OPACXSLTResultsDisplay', default => 'MARC21slim2OPACResults.xsl' },
);

# Makes each page ours or Koha's, as the settings say. A preference changes only once its stylesheets compile.
sub switch_to ( $plugin, $settings ) {
    for my $page ( sort keys %PAGES ) {
        my $preference = $PAGES{$page}{preference};
        if ( $settings->{$page} ) {
            C4::Context->preference('marcflavour') eq 'MARC21' or die "only MARC 21 records can be shown\n";
            $plugin->store_data( { $preference => C4::Context->preference($preference) // q{} } ) if !is_ours($page);
            _write( $plugin, $page, $_ ) for 'en', map { basename dirname $_ } glob _theme() . '/*/xslt';
            XML::LibXSLT->new->parse_stylesheet_file( _path( $page, 'en' ) );
            C4::Context->set_preference( $preference, _path( $page, '{langcode}' ) );
        }
        elsif ( is_ours($page) ) {
            C4::Context->set_preference( $preference, $plugin->retrieve_data($preference) // 'default' );
        }
    }
    return;
}

sub is_ours ($page) {
    return ( C4::Context->preference( $PAGES{$page}{preference} ) // q{} ) eq _path( $page, '{langcode}' );
}

# Koha shows nothing if a stylesheet is missing, as it would be for a language that was installed after the plugin.
sub provide ( $plugin, $page, $language ) {
    _write( $plugin, $page, $language ) if !-e _path( $page, $language );
    return;
}

sub _path ( $page, $language ) {
    return Koha::Plugin::Isbd::Files::path("stylesheets/$language/$page.xsl");
}

sub _theme () {
    return C4::Context->config('opachtdocs') . q{/} . C4::Context->preference('opacthemes');
}

sub _imported ( $plugin, $page, $language ) {
    my $before = $plugin->retrieve_data( $PAGES{$page}{preference} ) || 'default';
    return $before =~ s/\{langcode\}/$language/r if $before !~ /\A\W*default\W*\z/i;
    my @folders = map { ( "$_/$language", "$_/en" ) } _theme(), C4::Context->config('opachtdocs') . '/bootstrap';
    return first( sub { -f }, map { "$_/xslt/$PAGES{$page}{default}" } @folders )
      // die "Koha's $PAGES{$page}{default} is not found\n";
}

sub _write ( $plugin, $page, $language ) {
    $language =~ /\A[\w-]+\z/ or die "`$language` is not a language\n";
    my ( $imported, $included ) = map { _address($_) } _imported( $plugin, $page, $language ),
      Koha::Plugin::Isbd::Files::path('opac/display.xsl');
    my $path = _path( $page, $language );
    make_path( dirname $path );

    # Another process may be reading the file, so it appears whole.
    Koha::Plugin::Isbd::Files::write_bytes( "$path.$$", <<~"XSLT" );
        <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
          <xsl:import href="$imported"/>
          <xsl:include href="$included"/>
        </xsl:stylesheet>
        XSLT
    rename "$path.$$", $path or die "cannot write $path: $!\n";
    return;
}

sub _address ($place) {
    my $address = $place =~ /\Ahttps?:/ ? URI->new($place) : URI::file->new( encode( 'UTF-8', $place ) );
    return "$address" =~ s/&/&amp;/gr;
}

1;
