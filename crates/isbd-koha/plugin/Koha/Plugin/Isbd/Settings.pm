package Koha::Plugin::Isbd::Settings;

# What the settings page stores: the library's profile, the address of a service, and which displays are on.

use 5.026;
use warnings;
use experimental qw(signatures);

our @DISPLAYS = qw(detail results isbd);

my %DEFAULTS = ( profile => q{}, service => q{}, map { $_ => 1 } @DISPLAYS );

sub load ($plugin) {
    return { map { $_ => $plugin->retrieve_data($_) // $DEFAULTS{$_} } keys %DEFAULTS };
}

1;
