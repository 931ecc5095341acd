# The three displays of the OPAC, and what Koha shows when they fail.

use 5.026;
use warnings;
use utf8;
use experimental qw(signatures);

use Test::More;

use StandIn;

my $plugin  = install();
my $AWKWARD = q{A &lt; B &amp; <b>"C"</b> & ]]> </variable></template> $1 Řeky};
add_record(
    1,
    [ 100, 1,    q{ }, a => 'Lee, Ann,', d => '1950-', 9 => 12 ],
    [ 245, 1,    0,    a => 'Řeky',      b => 'dějiny' ],
    [ 260, q{ }, q{ }, a => 'Leeds',     b => 'Oak' ],
    [ 300, q{ }, q{ }, a => '145 p.' ],
    [ 490, 0,    q{ }, a => 'Waters ;', v => 7 ],
    [ 520, q{ }, q{ }, a => 'Hidden by the framework' ],
    [ 541, 0,    q{ }, a => 'A private donor' ],
    [ 650, q{ }, 0,    a => 'Rivers', z => 'Wales', 9 => 44 ],
    [ 856, 4,    0,    u => 'https://example.org/text' ],
    [ 952, q{ }, q{ }, a => 'MPL', o => 'A stored item', p => 1 ],
    { barcode => 'b1', location => 'STAFF' },
);
add_record( 2, [ 245, 0, 0, a => $AWKWARD ], [ 500, q{ }, q{ }, a => "A \x{1b} control" ] );
add_record( 3, [ 245, 0, 0, a => $AWKWARD ] );
add_record( 4, [ 245, 0, 0, a => 'Suppressed' ], [ 942, q{ }, q{ }, n => 1 ] );

sub variables ($number) {
    return $plugin->opac_detail_xslt_variables( { biblio_id => $number, lang => $KOHA{language} } );
}

sub detail ($number) {
    return transform( 'OPACXSLTDetailsDisplay', $number, variables($number) );
}

sub results (@numbers) {
    my $variables = $plugin->opac_results_xslt_variables( { lang => $KOHA{language} } );
    return map { transform( 'OPACXSLTResultsDisplay', $_, $variables ) } @numbers;
}

sub isbd_view ( $query, $script = 'opac-ISBDdetail.pl' ) {
    local @ENV{qw(SCRIPT_NAME QUERY_STRING)} = ( "/opac/$script", $query );
    return $plugin->opac_js;
}

sub text_of ( $html, $path ) {
    return XML::LibXML->load_html( string => qq{<meta charset="utf-8">$html}, encoding => 'UTF-8', recover => 2 )
      ->findvalue($path);
}

subtest 'the detail page' => sub {
    my $page = detail(1);
    like text_of( $page, '//article//h1' ), qr/\A\s*Řeky : dějiny/, 'has the title as its first heading';
    unlike $page, qr/$_/, "lacks $_"
      for 'Hidden by', 'private donor', 'stored item', 'xmlns', map { "Own $_" } qw(title subjects links note);
    like $page, qr/Own $_/, "keeps Koha's $_" for qw(analytics resolver);
    is text_of( $page, '//*[@data-id-9 = 44]/following-sibling::a' ), 'Own authority',
      'links a subject to its authority';
    is text_of( $page, '//details/*[@id = "content_type"]' ), 'Own carrier', 'folds the carrier type away';
    is text_of( $page, '//*[@data-tag = 490]//a/@href' ),     '/series',     'links a series that is not traced';
    like detail(4), qr/isbd-view-detail.*Own carrier/s, 'leaves suppression to Koha';

    local $KOHA{preferences}{TrackClicks} = 'anonymous';
    like detail(1),   qr/Own links/,   'leaves links to Koha if it counts clicks';
    unlike detail(1), qr/example.org/, 'and does not repeat them';
};

subtest 'links follow the system preferences' => sub {
    my $link =
      sub ($tag) { text_of( detail(1), "(//*[\@data-tag = $tag]//a)[1]/\@href" ) =~ s{/cgi-bin/koha/opac-search.pl}{}r };
    is $link->(100), '?q=au:%22Lee%2C%20Ann%22';
    is $link->(650), '?q=su:%22Rivers%22';
    is $link->(260), '?q=Provider:%22Oak%22';
    local $KOHA{preferences}->@{qw(TraceCompleteSubfields UseICUStyleQuotes)} = ( 1, 1 );
    is $link->(650), '?q=su,complete-subfield:%7BRivers%7D';
    local $KOHA{preferences}{TraceSubjectSubdivisions} = 1;
    is $link->(650), '?q=Rivers--Wales&idx=su';
    local $KOHA{preferences}->@{qw(UseAuthoritiesForTracings AuthorLinkSortBy AuthorLinkSortOrder)} = qw(1 title az);
    is $link->(100), '?q=an:12&sort_by=title_az';
    is $link->(650), '?q=an:44';
};

subtest 'record text survives being pasted into XML' => sub {
    for my $number ( 2, 3 ) {
        my $html = variables($number)->{isbd_detail};
        ok eval { XML::LibXML->load_xml( string => "<variable>$html</variable>" ) }, 'the HTML is well-formed';
        unlike $html, qr/&(?!\#[0-9]+;)/, 'and has only numeric escapes';
    }
    is text_of( detail(3),         '//h1//*[@data-code = "a"]' ), $AWKWARD, 'on the detail page';
    is text_of( ( results(3) )[0], '//a[@class = "title"]' ),     $AWKWARD, 'in a list';
    isnt text_of( transform( 'OPACXSLTDetailsDisplay', 3, { isbd_detail => '<p>&amp;lt;</p>' } ), '//p' ), '&lt;',
      'which a named escape would not';
    is scalar( () = isbd_view('biblionumber=3') =~ m{</template>}g ), 1, 'in the ISBD view';
};

subtest 'result lists' => sub {
    my ( $first, $second ) = results( 1, 4 );
    is text_of( $first,  '//a[@class = "title"]/@href' ), '/cgi-bin/koha/opac-detail.pl?biblionumber=1';
    is text_of( $second, '//a[@class = "title"]' ),       'Suppressed';
    like $first,   qr/Own links.*Own availability/s, "keep Koha's live rows";
    unlike $first, qr/Own (?:title|subjects)/,       'and no others';
    local $KOHA{preferences}{BiblioDefaultView} = 'isbd';
    like( ( results(1) )[0], qr/href="[^"]*opac-ISBDdetail.pl/, 'lead to the default view' );
    like transform( 'OPACXSLTResultsDisplay', 1, {} ), qr/Own title/, "are Koha's on a page that calls no hook";
};

subtest 'the ISBD view' => sub {
    like isbd_view('biblionumber=1'),   qr/isbd-view-isbd.*Řeky.*<script nonce="n1">/s;
    unlike isbd_view('biblionumber=1'), qr/Hidden by|private donor/;
    is isbd_view($_), q{}, "is not given for $_" for 'biblionumber=4', 'biblionumber=99', 'biblionumber=x', q{};
    is isbd_view( 'biblionumber=1', 'opac-main.pl' ), q{}, 'nor on other pages';
    {
        local $KOHA{preferences}{OpacHiddenItems} = { location => ['STAFF'] };
        is isbd_view('biblionumber=1'), q{}, 'nor if all items are hidden';
    }
    local $KOHA{preferences}{OpacPublic} = 0;
    local $KOHA{user} = undef;
    is isbd_view('biblionumber=1'), q{}, 'nor with the login form of a closed OPAC';
};

subtest "the reader's language" => sub {
    local $KOHA{language} = 'cs-CZ';
    is text_of( detail(1), '//article/@lang' ), 'cs';
    add_language( $KOHA{language} = 'fr-FR' );
    like logged( sub { like detail(1), qr/Own title in fr-FR/, "without labels, it is Koha's page" } ),
      qr/no labels for `fr-FR`/;
    local $KOHA{data}{profile} = qq{[labels.fr]\n"caption.subject" = "Sujet"};
    like detail(1), qr/Sujet/, 'until the profile adds them';
};

subtest "a failure leaves Koha's display, and its cause in the log" => sub {
    my %causes = (
        'exec sleep 30'                        => qr/took more than 2 seconds/,
        'kill -9 $$'                           => qr/ended by signal 9/,
        'echo broken >&2; exit 2'              => qr/broken/,
        'exit 0'                               => qr/gave nothing/,
        q{echo '<article class="isbd x"><br>'} => qr/not one well-formed display/,
    );
    for my $script ( sort keys %causes ) {
        replace_program $script, sub {
            my $log = logged( sub { like detail(1), qr/Own title in en: Řeky/, $script } );
            like $log, qr/\Aisbd plugin: record 1 .*$causes{$script}/;
        };
    }
    replace_program 'exit 2', sub {
        my $log = logged(
            sub {
                is scalar( grep { /Own title/ } results( 1, 3, 4 ) ), 3;
            }
        );
        is $log =~ tr/\n//, 1, 'a list tries only once';
        like logged( sub { is isbd_view('biblionumber=1'), q{} } ), qr/status 2/;
    };
};

subtest 'a running service gives the same page' => sub {
    my $expected = detail(1);
    my $profile  = File::Temp->new;
    Koha::Plugin::Isbd::Files::write_bytes( $profile->filename, Koha::Plugin::Isbd::Profile::for_opac(q{}) );
    my $service = open my $log, '-|', 'sh', '-c', 'exec "$0" serve --listen 127.0.0.1:0 --profile "koha=$1" 2>&1',
      Koha::Plugin::Isbd::Files::path('isbd'), $profile->filename;
    local $KOHA{data}{service};
    ( $KOHA{data}{service} ) = ( <$log> // die ) =~ /\Alistening on (\S+)/ until $KOHA{data}{service};
    replace_program 'exit 2', sub { is detail(1), $expected };
    kill 'TERM', $service;
    close $log;
    like logged( sub { like detail(1), qr/Own title/ } ), qr/the service at http.* failed/;
};

subtest "a library's own stylesheet is imported, and is put back" => sub {
    $plugin->disable;
    is $KOHA{preferences}{OPACXSLTResultsDisplay}, 'default';
    my $own = $KOHA{preferences}{OPACXSLTDetailsDisplay} =
      C4::Context->config('opachtdocs') . '/bootstrap/cs-CZ/xslt/MARC21slim2OPACDetail.xsl';
    $plugin->enable->upgrade;
    like transform( 'OPACXSLTDetailsDisplay', 1, {} ), qr/Own title in cs-CZ/;
    $plugin->uninstall;
    is $KOHA{preferences}{OPACXSLTDetailsDisplay}, $own;

    $KOHA{preferences}{OPACXSLTDetailsDisplay} = "$own.missing";
    like logged( sub { $plugin->enable } ), qr/missing/, 'one that cannot be imported';
    is $KOHA{preferences}{OPACXSLTDetailsDisplay}, "$own.missing", 'stays in force';
};

done_testing;
