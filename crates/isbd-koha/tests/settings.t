# The settings page, and the guards that both staff pages have.

use 5.026;
use warnings;
use utf8;
use experimental qw(signatures);

use Test::More;

use StandIn;

install();
add_record( 1, [ 245, 0, 0, a => 'Řeky' ], [ 650, q{ }, 0, a => 'Rivers' ], [ 590, q{ }, q{ }, a => 'A local note' ] );
my %ON = map { $_ => 1 } qw(detail results isbd);

subtest 'guards' => sub {
    like request($_), qr/name="csrf_token" value="token of s1"/, "$_ has the token" for qw(tool configure);
    my %form = ( op => 'cud-save', profile => 'version = 1' );
    like request( 'configure', %form, csrf_token => $_ ), qr/\AStatus: 403/ for q{}, 'token of s2';
    like request( 'configure', %form, by => 'GET' ), qr/\AStatus: 403/;
    like request( 'tool',      op => 'cud-print', csrf_token => q{} ), qr/\AStatus: 403/;
    local $KOHA{permissions} = { tool => 1 };
    like request( 'configure', %form ), qr/\AStatus: 403/;
    $KOHA{permissions} = { configure => 1 };
    like request('tool'), qr/\AStatus: 403/;
    is $KOHA{data}{profile}, undef, 'nothing was stored';
};

subtest 'both languages have every word' => sub {
    my @keys = map {
        [
            sort
              keys JSON::PP::decode_json( Koha::Plugin::Isbd::Files::read_bytes( Koha::Plugin::Isbd::Files::path($_) ) )
              ->%* ]
    } qw(words/en.json words/cs.json);
    is_deeply $keys[1], $keys[0];
    local $KOHA{language} = 'cs-CZ';
    like request('configure'), qr/Uložit/;
    like request('tool'),      qr/Hřbetní štítky/;
    unlike request($_), qr{<(label|option|button|legend)\b[^>]*></\1>}, "$_ has no empty word" for qw(tool configure);
};

subtest 'a preview stores nothing' => sub {
    my $page = request( 'configure', op => 'cud-preview', profile => qq{[display]\nshow = ["590"] # </textarea>} );
    like $page, qr/isbd-view-$_.*Řeky/s for qw(detail brief isbd);
    like $page, qr/A local note/;
    like $page, qr{&lt;/textarea&gt;};
    is $KOHA{data}{profile}, undef;
    like request( 'configure', op => 'cud-preview', number => '<9>' ), qr/There is no record &lt;9&gt;/;
};

subtest 'wrong settings are refused' => sub {
    for (
        [ qr/line 3: unknown key `hied`/, profile => "\r\n[display]\r\nhied = []" ],
        [ qr/readers would see private/,  profile => "[display]\nstaff = true" ],
        [ qr/readers would see private/,  profile => 'display = { staff = true, hide = ["5XX"] }' ],
        [ qr/longer than Koha can store/, profile => '#' x 70_000 ],
        [ qr/must look like http/,        service => 'example' ],
      )
    {
        my ( $message, %form ) = @$_;
        like request( 'configure', op => 'cud-save', %ON, %form ), $message;
    }
    is $KOHA{data}{profile}, undef;
};

subtest "the library's keys win over Koha's, however they are written" => sub {
    for my $profile (
        qq{[links]\nsubject = "/own?{query}"},
        qq{version = 1\n[ "links" ] # ours\n'subject' = [\n  "/own?{query}",\n]\n[copies.libraries]\nMPL = "Ours"},
        qq{links.subject = "/own?{query}"\n[detail]\nheading-level = 2},
      )
    {
        my $page = request( 'configure', op => 'cud-preview', profile => $profile );
        like $page, qr{href="/own\?Rivers".*opac-detail.pl\?biblionumber=1}s, $profile =~ tr/\n/ /r;
    }
    like request( 'configure', op => 'cud-preview', profile => 'links = { subject = "/own?{query}" }' ),
      qr{/own\?Rivers};
    like request( 'configure', op => 'cud-download', profile => '# Řeky' ), qr/koha.toml.*heading-level = 1.*# Řeky/s;
};

subtest 'saving' => sub {
    like request( 'configure', op => 'cud-save', detail => 1, profile => '# Řeky' ), qr/are saved/;
    is $KOHA{data}{profile}, '# Řeky';
    is $KOHA{preferences}{OPACXSLTResultsDisplay}, 'default', 'gives a page back to Koha';
    like $KOHA{preferences}{OPACXSLTDetailsDisplay}, qr/\{langcode\}/;
    is_deeply [ request('configure') =~ /name="(\w+)" value="1" checked/g ], ['detail'];
};

done_testing;
