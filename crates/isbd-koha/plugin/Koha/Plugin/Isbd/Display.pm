package Koha::Plugin::Isbd::Display;

# One record as HTML, from the command or from a running service.

use 5.026;
use warnings;
use experimental qw(signatures);

use Encode qw(decode);
use HTTP::Tiny;
use XML::LibXML;

use Koha::Plugin::Isbd::Command;
use Koha::Plugin::Isbd::Profile;
use Koha::Plugin::Isbd::Records;

my $SECONDS = 2;

# Gives the HTML and its element, or dies with the cause.
sub render ( $settings, $marc, $view, $language ) {
    my $records = Koha::Plugin::Isbd::Records::encode($marc);

    # Koha has already decided that this reader may see the record.
    my %options = ( format => 'html', view => $view, lang => $language, suppressed => 'true' );
    my $html    = decode( 'UTF-8',
        $settings->{service}
        ? _from_service( $settings->{service}, $records, %options )
        : _from_command( $settings->{profile}, $records, %options ) );

    # Koha pastes the HTML into its XML as it is, and would show nothing at all if that were not well-formed.
    my $parser  = XML::LibXML->new( no_network => 1, load_ext_dtd => 0, expand_entities => 0 );
    my $article = $html =~ /\A<article class="isbd / && eval { $parser->parse_string($html)->documentElement };
    $article or die "the answer is not one well-formed display\n";
    return ( $html, $article );
}

sub _from_command ( $profile, $records, %options ) {
    my ($output) = Koha::Plugin::Isbd::Command::run(
        arguments =>
          [ 'render', '--jobs=1', map { $options{$_} eq 'true' ? "--$_" : "--$_=$options{$_}" } keys %options ],
        files   => { profile => Koha::Plugin::Isbd::Profile::for_opac($profile) },
        records => $records,
        seconds => $SECONDS,
    );
    return $output;
}

# A request cannot bring a profile, so the service must have been started with one of this name.
sub _from_service ( $address, $records, %options ) {
    my $http = HTTP::Tiny->new(
        timeout      => $SECONDS,
        max_redirect => 0,
        verify_SSL   => 1,
        map { $_ => undef } qw(proxy http_proxy https_proxy)
    );
    my $query    = $http->www_form_urlencode( { %options, profile => 'koha' } );
    my $response = $http->post( ( $address =~ s{/*\z}{/v1/render?$query}r ), { content => $records } );
    return $response->{content} if $response->{success};
    my $cause = decode( 'UTF-8', substr $response->{content} // q{}, 0, 300 ) =~ s/\s+\z//r;
    die "the service at $address failed with status $response->{status}: $cause\n";
}

1;
