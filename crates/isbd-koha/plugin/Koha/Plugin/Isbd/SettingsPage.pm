package Koha::Plugin::Isbd::SettingsPage;

# The settings page: it checks a profile, shows a record under it, and stores it.

use 5.026;
use warnings;
use experimental qw(signatures);

use parent qw(Koha::Plugin::Isbd::Page);

use Encode qw(encode);
use MARC::Field;
use MARC::Record;

use Koha::Biblios;

use Koha::Plugin::Isbd::Command;
use Koha::Plugin::Isbd::Display;
use Koha::Plugin::Isbd::Opac;
use Koha::Plugin::Isbd::Profile;
use Koha::Plugin::Isbd::Records;
use Koha::Plugin::Isbd::Settings;
use Koha::Plugin::Isbd::Stylesheets;

# Koha keeps a plugin's data in a column of the type TEXT.
my $PROFILE_BYTES = 65_535;

sub operations ($self) {
    return { 'cud-preview' => \&_preview, 'cud-save' => \&_save, 'cud-download' => \&_download };
}

sub fields ($self) {
    my $settings = $self->field('op') =~ /\Acud-/ ? $self->_entered : $self->_in_force;
    return ( settings => $settings, number => $self->field('number'), styles => Koha::Plugin::Isbd::Opac::styles() );
}

# A librarian may have changed the XSLT preferences since the settings were stored.
sub _in_force ($self) {
    my %pages = map { $_ => Koha::Plugin::Isbd::Stylesheets::is_ours($_) } qw(detail results);
    return { Koha::Plugin::Isbd::Settings::load( $self->{plugin} )->%*, %pages };
}

sub _entered ($self) {
    return {
        profile => $self->field('profile') =~ s/\r\n/\n/gr,
        service => $self->field('service') =~ s/\s+//gr,
        map { $_ => $self->field($_) ? 1 : 0 } @Koha::Plugin::Isbd::Settings::DISPLAYS,
    };
}

sub _preview ($self) {
    my $settings = $self->_checked;
    my $number   = $self->field('number');
    my $biblio =
        $number eq q{} ? Koha::Biblios->search( {}, { order_by => { -desc => 'biblionumber' }, rows => 1 } )->next
      : $number =~ /\A[0-9]+\z/ ? Koha::Biblios->find($number)
      :                           undef;
    $biblio or $self->fail( 'no_record', $number );
    my $marc = Koha::Plugin::Isbd::Records::marc( $biblio, 'opac' );
    my %previews =
      map { $_ => ( Koha::Plugin::Isbd::Display::render( $settings, $marc, $_, $self->{words}{language} ) )[0] }
      qw(detail brief isbd);
    return ( done => $self->word('checked'), previews => \%previews );
}

sub _save ($self) {
    my $settings = $self->_checked;
    Koha::Plugin::Isbd::Stylesheets::switch_to( $self->{plugin}, $settings ) if $self->{plugin}->is_enabled;
    $self->{plugin}->store_data($settings);
    return ( done => $self->word('saved') );
}

sub _download ($self) {
    my $profile = $self->_entered->{profile};
    $self->_check_profile($profile);
    my $bytes = encode( 'UTF-8', Koha::Plugin::Isbd::Profile::for_opac($profile) );
    return ( file => { name => 'koha.toml', type => 'application/toml', bytes => $bytes } );
}

sub _checked ($self) {
    my $settings = $self->_entered;
    $self->_check_profile( $settings->{profile} );
    if ( $settings->{service} ) {
        $settings->{service} =~ m{\Ahttps?://[^?\#]+\z} or $self->fail('bad_address');
        Koha::Plugin::Isbd::Display::render( $settings, _sample(), 'brief', 'en' );
    }
    return $settings;
}

# The profile is first tried as it was typed, so that a message names the librarian's own line.
sub _check_profile ( $self, $profile ) {
    length encode( 'UTF-8', $profile ) <= $PROFILE_BYTES or $self->fail('long_profile');
    my @completed =
      ( Koha::Plugin::Isbd::Profile::for_opac($profile), Koha::Plugin::Isbd::Profile::for_printing($profile) );
    for my $text ( $profile, @completed ) {
        my ($display) = Koha::Plugin::Isbd::Command::run(
            arguments => [ 'render', '--view=labelled' ],
            files     => { profile => $text },
            records   => Koha::Plugin::Isbd::Records::encode( _sample() ),
            seconds   => 10,
        );
        $self->fail('staff_profile') if $display =~ /Private/;
    }
    return;
}

# It has private text of several kinds, since a profile for staff may hide some of them.
sub _sample () {
    my $marc = MARC::Record->new;
    $marc->leader('00000nam a2200000 i 4500');
    $marc->append_fields(
        MARC::Field->new( '245', '0', '0', a => 'Title' ),
        ( map { MARC::Field->new( $_, '0', q{ }, a => 'Private' ) } qw(361 541 542 561 583) ),
        MARC::Field->new( '856', '4',  '0',  u => 'https://example.org/', x => 'Private' ),
        MARC::Field->new( '952', q{ }, q{ }, o => 'A 1', p => '1', x => 'Private' ),
    );
    return $marc;
}

1;
