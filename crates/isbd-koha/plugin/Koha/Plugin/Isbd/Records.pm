package Koha::Plugin::Isbd::Records;

# Koha's records as isbd gets them: without what Koha hides.

use 5.026;
use warnings;
use experimental qw(signatures);

use JSON::PP ();

use C4::Context;
use C4::Items;
use Koha::RecordProcessor;

# The record as the interface `opac` or `intranet` may show it, with these items and no others.
sub marc ( $biblio, $interface, @items ) {
    my $marc = $biblio->metadata->record;
    $marc->delete_fields( $marc->field('952') );
    $marc->append_fields( map { C4::Items::GetMarcItem( $biblio->biblionumber, $_->itemnumber )->field('952') }
          @items );
    my $options = { interface => $interface, frameworkcode => $biblio->frameworkcode };
    Koha::RecordProcessor->new( { filters => 'ViewPolicy', options => $options } )->process($marc);
    return $marc;
}

# Those of the items that are there for a reader who has not logged in. isbd knows the two statuses too, but a
# framework may hide their subfields from it.
sub public_items (@items) {
    my $rules = C4::Context->yaml_preference('OpacHiddenItems') // {};
    return grep { !$_->withdrawn && !$_->itemlost && !$_->hidden_in_opac( { rules => $rules } ) } @items;
}

# Whether the OPAC keeps the record from a reader who has not logged in.
sub is_hidden ($biblio) {
    return 1 if C4::Context->preference('OpacSuppression') && $biblio->metadata->record->subfield( '942', 'n' );
    my $rules = C4::Context->yaml_preference('OpacHiddenItems');
    return $rules && $biblio->hidden_in_opac( { rules => $rules } );
}

# MARC-in-JSON, because ISO 2709 cannot hold a record with many hundreds of items.
sub encode (@records) {
    return join "\n", map {
        JSON::PP::encode_json( { leader => $_->leader, fields => [ map { _field($_) } $_->fields ] } )
    } @records;
}

# The quotes keep a number from the database from being written as one.
sub _field ($field) {
    return { $field->tag => q{} . $field->data } if $field->is_control_field;
    my @subfields  = map { +{ $_->[0] => "$_->[1]" } } $field->subfields;
    my %indicators = map { ( "ind$_" => q{} . $field->indicator($_) ) } 1, 2;
    return { $field->tag => { %indicators, subfields => \@subfields } };
}

1;
