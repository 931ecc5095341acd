package Koha::Plugin::Isbd::Profile;

# The library's profile, completed with what Koha knows. A key that the library sets is left as it is.

use 5.026;
use warnings;
use experimental qw(signatures);

use JSON::PP   ();
use List::Util qw(any);

use C4::Context;
use Koha::AuthorisedValues;
use Koha::Libraries;

my $OPAC = '/cgi-bin/koha';

# Koha's page has no other heading of the first level, and its own table of holdings is live.
sub for_opac ($profile) {
    return _complete(
        $profile,
        display => { id              => _string('999c') },
        detail  => { 'heading-level' => 1, copies => 'false' },
        links   => _links(),
    );
}

sub for_printing ($profile) {
    my %libraries = map { $_->branchcode         => $_->branchname } Koha::Libraries->search->as_list;
    my %locations = map { $_->{authorised_value} => $_->{opac_description} }
      Koha::AuthorisedValues->get_descriptions_by_koha_field( { frameworkcode => q{}, kohafield => 'items.location' } );
    return _complete(
        $profile,
        display => { id     => _string('999c') },
        copies  => { system => _string('koha'), libraries => _table(%libraries), locations => _table(%locations) },
    );
}

# The searches are those that Koha's own stylesheets make, under the same system preferences.
sub _links () {
    my %preference = map { $_ => C4::Context->preference($_) // q{} }
      qw(AuthorLinkSortBy AuthorLinkSortOrder BiblioDefaultView TraceCompleteSubfields TraceSubjectSubdivisions
      UseAuthoritiesForTracings UseControlNumber UseICUStyleQuotes);
    my @authority = $preference{UseAuthoritiesForTracings} ? 'an:{9}'               : ();
    my @number    = $preference{UseControlNumber}          ? 'Control-number:{id}'  : ();
    my $index     = $preference{TraceCompleteSubfields}    ? 'su,complete-subfield' : 'su';
    my $term      = $preference{UseICUStyleQuotes}         ? '%7B{entry}%7D'        : '%22{entry}%22';

    # The parts of a heading are indexed apart, so as one phrase they would not be found.
    my $subject = $preference{TraceSubjectSubdivisions} ? '{query}&idx=su' : "$index:$term";
    my $order =
      ( $preference{AuthorLinkSortBy} || 'default' ) eq 'default'
      ? q{}
      : "&sort_by=$preference{AuthorLinkSortBy}_$preference{AuthorLinkSortOrder}";
    my $page = { isbd => 'ISBDdetail', marc => 'MARCdetail' }->{ $preference{BiblioDefaultView} } // 'detail';
    return {
        name         => _searches( map { "$_$order" } @authority, 'au:%22{entry}%22' ),
        'name-title' => _searches( @authority,                    'au:%22{entry}%22+AND+ti:%22{title}%22' ),
        title        => _searches( @authority,                    'ti,phr:%22{entry}%22' ),
        subject      => _searches( @authority,                    $subject ),
        series       => _searches( @authority,                    'se:%22{title}%22' ),
        related      => _searches( @number,                       'ti,phr:%22{title}%22' ),
        publisher    => _searches('Provider:%22{query}%22'),
        record       => _string("$OPAC/opac-$page.pl?biblionumber={id}"),
    };
}

sub _searches (@queries) {
    return '[' . join( ', ', map { _string("$OPAC/opac-search.pl?q=$_") } @queries ) . ']';
}

sub _table (%names) {
    my @codes = grep { length $names{$_} } sort keys %names;
    return '{ ' . join( ', ', map { _string($_) . ' = ' . _string( $names{$_} ) } @codes ) . ' }';
}

# A string of JSON is also one of TOML.
sub _string ($text) {
    return JSON::PP->new->allow_nonref->encode("$text");
}

# Koha has no reader of TOML, so this goes by lines. The settings page has isbd check the result before it is stored.
sub _complete ( $profile, %tables ) {
    my @lines = split /\r?\n/, $profile;
    my ( $table, @keys, %header_at ) = (q{});
    for my $at ( keys @lines ) {
        my $line = $lines[$at] =~ tr/ \t"'//dr;
        if ( $line =~ /\A\[([\w.-]+)\](?:\#|\z)/ ) {
            ( $table, $header_at{$1} ) = ( "$1.", $at );
            push @keys, $table;
        }
        elsif ( $line =~ /\A([\w.-]+)=/ ) {
            push @keys, "$table$1.";
        }
    }

    my @first;
    for my $name ( sort keys %tables ) {
        my $at = $header_at{$name};

        # Nothing can be added to a table that is written in braces.
        next if !defined $at && any { $_ eq "$name." } @keys;
        for my $key ( sort keys $tables{$name}->%* ) {
            next if any { index( $_, "$name.$key." ) == 0 } @keys;
            my $setting = "$key = $tables{$name}{$key}";
            if ( defined $at ) { $lines[$at] .= "\n$setting" }
            else               { push @first, "$name.$setting" }
        }
    }
    return join "\n", @first, @lines, q{};
}

1;
