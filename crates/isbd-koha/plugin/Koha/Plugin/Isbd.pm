package Koha::Plugin::Isbd;

# What Koha calls. Koha lets a request run any public method of this class, so all other code is in the modules below it.

use 5.026;
use warnings;
use experimental qw(signatures);

use parent qw(Koha::Plugins::Base);

use Koha::Plugin::Isbd::Opac;
use Koha::Plugin::Isbd::PrintPage;
use Koha::Plugin::Isbd::Settings;
use Koha::Plugin::Isbd::SettingsPage;
use Koha::Plugin::Isbd::Stylesheets;

# Packaging fills these in.
our $VERSION = '{version}';
my $DATE = '{date}';

sub new ( $class, $args = {} ) {
    $args->{metadata} = {
        class         => $class,
        name          => 'ISBD displays and cards',
        description   => 'Draws records in the OPAC, and prints catalogue cards, spine labels and lists.',
        author        => 'The isbd project',
        version       => $VERSION,
        date_authored => $DATE,
        date_updated  => $DATE,
    };
    return $class->SUPER::new($args);
}

sub install ( $self, @ ) {
    return $self->_start;
}

sub upgrade ( $self, @ ) {
    return $self->is_enabled ? $self->_start : 1;
}

sub enable ( $self, @ ) {
    $self->_start;
    return $self->SUPER::enable;
}

sub disable ( $self, @ ) {
    $self->uninstall;
    return $self->SUPER::disable;
}

sub uninstall ( $self, @ ) {
    Koha::Plugin::Isbd::Stylesheets::switch_to( $self, {} );
    return 1;
}

sub opac_detail_xslt_variables ( $self, $page ) {
    return _or_log( sub { Koha::Plugin::Isbd::Opac::detail( $self, $page->{biblio_id}, $page->{lang} ) } ) // {};
}

sub opac_results_xslt_variables ( $self, $page ) {
    return _or_log( sub { Koha::Plugin::Isbd::Opac::results( $self, $page->{lang} ) } ) // {};
}

sub opac_head ( $self, @ ) {
    return _or_log( \&Koha::Plugin::Isbd::Opac::styles ) // q{};
}

sub opac_js ( $self, @ ) {
    return _or_log( sub { Koha::Plugin::Isbd::Opac::isbd_view($self) } ) // q{};
}

sub tool ( $self, @ ) {
    return Koha::Plugin::Isbd::PrintPage->new( $self, 'tool' )->answer;
}

sub configure ( $self, @ ) {
    return Koha::Plugin::Isbd::SettingsPage->new( $self, 'configure' )->answer;
}

# Printing works without the stylesheets, so their failure does not fail the installation.
sub _start ($self) {
    _or_log( sub { Koha::Plugin::Isbd::Stylesheets::switch_to( $self, Koha::Plugin::Isbd::Settings::load($self) ) } );
    return 1;
}

sub _or_log ($work) {
    return Koha::Plugin::Isbd::Opac::or_log($work);
}

1;
