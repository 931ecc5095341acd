package Koha::Plugin::Isbd::Page;

# What the two staff pages share: Koha's permissions and CSRF token, the words, and the answer.

use 5.026;
use warnings;
use experimental qw(signatures);

use JSON::PP ();

use C4::Auth;
use C4::Context;
use C4::Languages;
use Koha::Token;

use Koha::Plugin::Isbd::Files;

# The method is `tool` or `configure`. It names Koha's permission and the page's template too.
sub new ( $class, $plugin, $method ) {
    my $cgi      = $plugin->{cgi};
    my $language = C4::Languages::getlanguage($cgi);
    my $file     = Koha::Plugin::Isbd::Files::path( $language =~ /\Acs\b/ ? 'words/cs.json' : 'words/en.json' );
    my $words    = JSON::PP::decode_json( Koha::Plugin::Isbd::Files::read_bytes($file) );
    return bless { plugin => $plugin, method => $method, cgi => $cgi, words => $words }, $class;
}

# A page has `operations`, which maps each value of `op` to a method, and `fields`, which fills its form.
# An operation gives what else the template is to show, or a `file`. Where it dies, the form shows the cause.
sub answer ($self) {
    return $self->_refuse('no_permission') if !$self->may( plugins => $self->{method} );
    my $name = $self->field('op');
    return $self->_refuse('wrong_token') if $name =~ /\Acud-/ && !$self->_is_posted_with_token;

    my $operation = $self->operations->{$name};
    my %shown;
    eval { %shown = $operation ? $self->$operation : (); 1 } or %shown = ( error => "$@" );
    return $self->_send( $shown{file}->%* ) if $shown{file};

    my $template = $self->{plugin}->get_template( { file => "pages/$self->{method}.tt" } );
    my $token    = Koha::Token->new->generate_csrf( { session_id => scalar $self->{cgi}->cookie('CGISESSID') } );
    $template->param( $self->fields, %shown, words => $self->{words}, token => $token );
    return $self->{plugin}->output_html( $template->output );
}

sub may ( $self, %permission ) {
    my $user = C4::Context->userenv;
    return $user && C4::Auth::haspermission( $user->{id}, \%permission );
}

sub field ( $self, $name ) {
    return scalar( $self->{cgi}->param($name) ) // q{};
}

sub word ( $self, $key, @values ) {
    return sprintf $self->{words}{$key}, @values;
}

sub fail ( $self, $key, @values ) {
    die $self->word( $key, @values ) . "\n";
}

# Koha checks this too, but only from 24.05 on.
sub _is_posted_with_token ($self) {
    my %token = ( session_id => scalar $self->{cgi}->cookie('CGISESSID'), token => $self->field('csrf_token') );
    return $self->{cgi}->request_method eq 'POST' && Koha::Token->new->check_csrf( \%token );
}

sub _refuse ( $self, $key ) {
    return $self->{plugin}->output_html( '<!DOCTYPE html><p>' . $self->word($key) . '</p>', '403 Forbidden' );
}

# Koha's own output functions take only text.
sub _send ( $self, %file ) {
    binmode STDOUT;
    print $self->{cgi}->header( -type => $file{type}, -charset => q{}, -attachment => $file{name} ), $file{bytes};
    return;
}

1;
