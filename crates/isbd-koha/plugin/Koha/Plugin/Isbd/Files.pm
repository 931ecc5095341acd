package Koha::Plugin::Isbd::Files;

# The plugin's own files, and reading and writing whole ones.

use 5.026;
use warnings;
use experimental qw(signatures);

use File::Basename qw(dirname);
use File::Spec;

my $FOLDER = File::Spec->rel2abs( dirname(__FILE__) );

sub path ($name) {
    return "$FOLDER/$name";
}

sub read_bytes ($path) {
    open my $file, '<:raw', $path or die "cannot read $path: $!\n";
    my $bytes = do { local $/ = undef; <$file> };
    close $file or die "cannot read $path: $!\n";
    return $bytes;
}

sub write_bytes ( $path, $bytes ) {
    open my $file, '>:raw', $path or die "cannot write $path: $!\n";
    print {$file} $bytes;
    close $file or die "cannot write $path: $!\n";
    return;
}

1;
