package StandIn;

# Stands in for the few modules of Koha that the plugin calls, and unpacks the plugin that ISBD_KPZ names.
# MARC::Record, XML::LibXSLT, Template Toolkit, CGI and isbd itself are the real ones.

use 5.026;
use warnings;
use utf8;
use experimental qw(signatures);

use Archive::Zip;
use CGI            qw(-utf8);
use Encode         qw(decode);
use Exporter       qw(import);
use File::Basename qw(dirname);
use File::Path     qw(make_path);
use File::Spec;
use File::Temp;
use MARC::File::XML ( BinaryEncoding => 'utf8' );
use MARC::Record;
use Template;
use Test::More ();
use XML::LibXSLT;

our @EXPORT = qw(%KOHA add_language add_record install logged replace_program request transform);

our %KOHA = (
    preferences => {
        marcflavour            => 'MARC21',
        opacthemes             => 'bootstrap',
        OpacPublic             => 1,
        OpacSuppression        => 1,
        OPACXSLTDetailsDisplay => 'default',
        OPACXSLTResultsDisplay => 'default',
    },
    language    => 'en',
    user        => { id   => 'ann', number    => 5 },
    permissions => { tool => 1,     configure => 1, order_manage => 1 },
    hidden      => { opac => { 520 => 1 } },
    map { $_ => [] } qw(biblios items lists orders),
);

my $FOLDER = File::Temp->newdir;
my $TESTS  = File::Spec->rel2abs( dirname(__FILE__) . '/..' );
binmode Test::More->builder->$_, ':encoding(UTF-8)' for qw(output failure_output);

sub install () {
    Archive::Zip->new( $ENV{ISBD_KPZ} )->extractTree( q{}, "$FOLDER/plugins/" );
    unshift @INC, "$FOLDER/plugins";
    require Koha::Plugin::Isbd;
    add_language($_) for qw(en cs-CZ);
    my $plugin = Koha::Plugin::Isbd->new;
    $plugin->install;
    return $plugin->enable;
}

sub add_language ($language) {
    my $xslt = Koha::Plugin::Isbd::Files::read_bytes("$TESTS/koha.xsl") =~ s/LANGUAGE/$language/r;
    make_path( my $folder = "$FOLDER/opac/bootstrap/$language/xslt" );
    Koha::Plugin::Isbd::Files::write_bytes( "$folder/MARC21slim2OPAC$_.xsl", $xslt ) for qw(Detail Results);
    return;
}

# A field is a tag, two indicators and the subfields. An item is a hash of its columns.
sub add_record ( $number, @parts ) {
    my $marc = MARC::Record->new;
    $marc->leader('00000nam a2200000 i 4500');
    $marc->append_fields( map { MARC::Field->new(@$_) } grep( { ref eq 'ARRAY' } @parts ),
        [ 999, q{ }, q{ }, c => $number ] );
    push $KOHA{biblios}->@*, Row->new( biblionumber => $number, frameworkcode => q{}, marc => $marc );
    push $KOHA{items}->@*,
      Row->new( biblionumber => $number, itemnumber => 1 + $KOHA{items}->@*, homebranch => 'MPL', %$_ )
      for grep { ref eq 'HASH' } @parts;
    return;
}

# Gives the warnings of the work, which Koha would write to its log.
sub logged ($work) {
    my $log = q{};
    local $SIG{__WARN__} = sub ($line) { $log .= $line };
    $work->();
    return $log;
}

# Runs the work with a shell script in place of isbd.
sub replace_program ( $script, $work ) {
    my $program = Koha::Plugin::Isbd::Files::path('isbd');
    rename $program, "$program.real";
    Koha::Plugin::Isbd::Files::write_bytes( $program, "#!/bin/sh\n$script\n" );
    $work->();
    rename "$program.real", $program;
    return;
}

# Koha pastes the variables into the record's XML unescaped, and then undoes what it takes for double escaping.
sub transform ( $preference, $number, $variables ) {
    my $pasted = join q{}, map { qq{<variable name="$_">$variables->{$_}</variable>} } keys %$variables;
    my $xml = Koha::Biblios->find($number)->record->as_xml_record =~ s{(?=</record>)}{<variables>$pasted</variables>}r;
    $xml =~ s/&amp;(amp|lt|gt);/&$1;/g;
    my $sheet =
      XML::LibXSLT->new->parse_stylesheet_file( $KOHA{preferences}{$preference} =~ s/\{langcode\}/$KOHA{language}/r );
    return $sheet->output_as_chars( $sheet->transform( XML::LibXML->load_xml( string => $xml ) ) );
}

# Gives the answer of a staff page. A form with `op` is posted with the right token, unless it says otherwise.
sub request ( $method, %form ) {
    local $ENV{REQUEST_METHOD} = delete $form{by} // ( $form{op} ? 'POST' : 'GET' );
    local $ENV{HTTP_COOKIE}    = 'CGISESSID=s1; intranet_bib_list=2/1/99/';
    my $cgi = CGI->new( { method => $method, csrf_token => 'token of s1', %form } );
    local *STDOUT;
    open STDOUT, '>', \my $answer or die;
    Koha::Plugin::Isbd->new( { cgi => $cgi } )->$method;
    return $answer =~ /application\/pdf/ ? $answer : decode( 'UTF-8', $answer );
}

BEGIN {
    $INC{ s{::}{/}gr . '.pm' } = __FILE__
      for map( { "C4::$_" } qw(Acquisition Auth Circulation Context Items Languages) ),
      map { "Koha::$_" } qw(Acquisition::Orders AuthorisedValues Biblios Items Libraries Plugins::Base RecordProcessor),
      qw(Template::Plugin::Koha Token Virtualshelves);
}

# A row of any table.
package Row {
    sub new ( $class, %columns ) { return bless {%columns}, $class }

    for
      my $column ( qw(barcode biblionumber branchcode branchname frameworkcode get_contents itemlost itemnumber items),
        qw(shelfname shelfnumber withdrawn) )
    {
        no strict 'refs';
        *$column = sub ($self) { $self->{$column} };
    }
    sub metadata      ($self)          { return $self }
    sub record        ($self)          { return $self->{marc}->clone }
    sub can_be_viewed ( $self, $user ) { return $self->{owner} == $user }

    sub hidden_in_opac ( $self, $options ) {
        my @items  = $self->{marc} ? Koha::Items->search( { biblionumber => $self->{biblionumber} } )->as_list : $self;
        my %hidden = map { $_ => 1 } ( $options->{rules}{location} // [] )->@*;
        return @items && !grep { !$hidden{ $_->{location} // q{} } } @items;
    }
}

package Rows {
    sub new     ( $class, @rows ) { return bless [@rows], $class }
    sub as_list ($self)           { return @$self }
    sub next    ($self)           { return $self->[0] }

    sub where ( $table, $where ) {
        my @rows = $KOHA{$table}->@*;
        for my $column ( keys %$where ) {
            my $wanted = $where->{$column};
            @rows = grep {
                my $value = $_->{$column} // q{};
                !ref $wanted       ? $value eq ( $wanted // q{} )
                  : $wanted->{-in} ? grep { $_ eq $value } $wanted->{-in}->@*
                  :                  $value ge $wanted->{-between}[0] && $value le $wanted->{-between}[1];
            } @rows;
        }
        return Rows->new(@rows);
    }
}

sub C4::Acquisition::CanUserManageBasket ( $user, $basket )   { return $basket == 7 }
sub C4::Auth::haspermission              ( $user, $wanted )   { return $KOHA{permissions}{ ( values %$wanted )[0] } }
sub C4::Circulation::barcodedecode       ($barcode)           { return $barcode }
sub C4::Context::config                  ( $, $ )             { return "$FOLDER/opac" }
sub C4::Context::preference              ( $, $name )         { return $KOHA{preferences}{$name} }
sub C4::Context::yaml_preference         ( $, $name )         { return $KOHA{preferences}{$name} }
sub C4::Context::set_preference          ( $, $name, $value ) { return $KOHA{preferences}{$name} = $value }
sub C4::Context::userenv ($)       { return $KOHA{user} }
sub C4::Languages::getlanguage (@) { return $KOHA{language} }

sub C4::Items::GetMarcItem ( $, $number ) {
    my $item  = $KOHA{items}[ $number - 1 ];
    my %codes = qw(0 withdrawn a homebranch c location d dateaccessioned g price i stocknumber o callnumber p barcode);
    my $marc  = MARC::Record->new;
    $marc->append_fields(
        MARC::Field->new(
            952, q{ }, q{ }, map { $_ => $item->{ $codes{$_} } } grep { $item->{ $codes{$_} } } sort keys %codes
        )
    );
    return $marc;
}

sub Koha::Acquisition::Orders::search ( $, $where ) { return Rows::where( orders => $where ) }
sub Koha::Biblios::find ( $, $number ) { return Rows::where( biblios => { biblionumber => $number } )->next }
sub Koha::Biblios::search (@) { return Rows->new( reverse $KOHA{biblios}->@* ) }
sub Koha::Items::find   ( $, $where )    { return Rows::where( items => $where )->next }
sub Koha::Items::search ( $, $where, @ ) { return Rows::where( items => $where ) }
sub Koha::Libraries::search (@) { return Rows->new( Row->new( branchcode => 'MPL', branchname => 'Město "U řeky"' ) ) }
sub Koha::Virtualshelves::find ( $, $number ) { return Rows::where( lists => { shelfnumber => $number } )->next }

sub Koha::Virtualshelves::get_private_shelves ( $, $user ) {
    return Rows::where( lists => { owner => $user->{borrowernumber} } );
}
sub Koha::Virtualshelves::get_public_shelves ($) { return Rows->new }
sub Koha::Template::Plugin::Koha::CSPNonce ($)   { return 'n1' }

sub Koha::AuthorisedValues::get_descriptions_by_koha_field (@) {
    return { authorised_value => 'CHILD', opac_description => "Children's room" };
}

package Koha::Token {
    sub new           ($class)      { return bless {}, $class }
    sub generate_csrf ( $, $given ) { return "token of $given->{session_id}" }
    sub check_csrf    ( $, $given ) { return $given->{token} eq "token of $given->{session_id}" }
}

package Koha::RecordProcessor {
    sub new ( $class, $given ) { return bless $given, $class }

    sub process ( $self, $marc ) {
        my $hidden = $self->{filters} eq 'ViewPolicy' && $KOHA{hidden}{ $self->{options}{interface} } || {};
        return $marc->delete_fields( grep { $hidden->{ $_->tag } } $marc->fields );
    }
}

package Koha::Plugins::Base {
    sub new           ( $class, $args ) { return bless $args, $class }
    sub retrieve_data ( $, $key )       { return $KOHA{data}{$key} }
    sub store_data    ( $, $data )      { return @{ $KOHA{data} }{ keys %$data } = values %$data }
    sub is_enabled ($) { return $KOHA{is_enabled} }
    sub enable  ($self) { $KOHA{is_enabled} = 1; return $self }
    sub disable ($self) { $KOHA{is_enabled} = 0; return $self }

    sub output_html ( $, $html, $status = '200 OK' ) {
        return print Encode::encode( 'UTF-8', "Status: $status\n\n$html" );
    }

    sub get_template ( $self, $given ) {
        my %values = ( CLASS => ref $self, METHOD => scalar $self->{cgi}->param('method') );
        return bless { %values, %$given, PLUGIN_DIR => "$FOLDER/plugins/Koha/Plugin/Isbd" }, 'Page';
    }
}

# A template whose includes from Koha are empty, and whose filter `raw` does nothing, as in Koha.
package Page {
    sub param ( $self, %values ) { return @$self{ keys %values } = values %values }

    sub output ($self) {
        my %blocks   = map { ( "$_.inc" => q{} ) } qw(doc-head-open doc-head-close header intranet-bottom);
        my $template = Template->new( ABSOLUTE => 1, BLOCKS => \%blocks, PLUGINS => { raw => 'Raw' } );
        $template->process( "$self->{PLUGIN_DIR}/$self->{file}", {%$self}, \my $html ) or die $template->error;
        return $html;
    }
}

package Raw {
    use parent qw(Template::Plugin::Filter);
    BEGIN { $INC{'Raw.pm'} = __FILE__ }
    sub filter ( $, $text, @ ) { return $text }
}

1;
