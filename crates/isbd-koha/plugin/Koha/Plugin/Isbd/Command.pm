package Koha::Plugin::Isbd::Command;

# Runs the isbd that the plugin holds.

use 5.026;
use warnings;
use experimental qw(signatures);

use Encode qw(decode encode);
use File::Temp;
use POSIX ();

use Koha::Plugin::Isbd::Files;

# Gives the output as bytes and the warnings as text, or dies with the cause. The job has `arguments`, a limit in
# `seconds`, the bytes of the `records`, and in `files` the text for each option that takes a file.
#
# Files stand in for pipes, so that nothing can block. No shell is involved.
sub run (%job) {
    my $folder    = File::Temp->newdir;
    my @arguments = map { encode( 'UTF-8', $_ ) } $job{arguments}->@*;
    Koha::Plugin::Isbd::Files::write_bytes( "$folder/records", $job{records} );
    for my $option ( sort keys $job{files}->%* ) {
        Koha::Plugin::Isbd::Files::write_bytes( "$folder/$option", encode( 'UTF-8', $job{files}{$option} ) );
        push @arguments, "--$option=$option";
    }

    # Not every way of unpacking a plugin keeps the modes of its files.
    my $program = Koha::Plugin::Isbd::Files::path('isbd');
    -x $program or chmod 0755, $program or die "cannot run $program: $!\n";

    local $SIG{CHLD} = 'DEFAULT';
    local $? = 0;
    my $child = fork // die "cannot start $program: $!\n";
    _become( $folder, $job{seconds}, $program, @arguments, 'records' ) if !$child;
    while ( waitpid( $child, 0 ) < 0 ) {
        $!{EINTR} or die "cannot wait for $program: $!\n";
    }
    my ( $status, $signal ) = ( $? >> 8, $? & 127 );

    die "isbd took more than $job{seconds} seconds\n" if $signal == POSIX::SIGALRM;
    die "isbd was ended by signal $signal\n"          if $signal;
    my $messages = decode( 'UTF-8', Koha::Plugin::Isbd::Files::read_bytes("$folder/messages") ) =~ s/\s+\z//r;

    # With status 1 some records are lost, and the messages say which.
    my $output = Koha::Plugin::Isbd::Files::read_bytes("$folder/output");
    die( ( $messages || "isbd gave nothing, with status $status" ) . "\n" ) if $status > 1 || $output eq q{};
    return ( $output, $messages );
}

# The child must never return into Koha, nor run its destructors. Plack replaces Perl's STDOUT and STDERR, so the
# descriptors are set directly.
sub _become ( $folder, $seconds, $program, @arguments ) {    ## no critic (RequireFinalReturn)
    chdir $folder or POSIX::_exit(126);
    POSIX::dup2( POSIX::creat( 'output',   oct 600 ), 1 );
    POSIX::dup2( POSIX::creat( 'messages', oct 600 ), 2 );

    # The alarm outlasts `exec`, so the system ends a slow isbd even if Koha's own process has gone.
    local $SIG{ALRM} = 'DEFAULT';
    alarm $seconds;
    no warnings qw(exec);    ## no critic (ProhibitNoWarnings)
    exec {$program} $program, @arguments;
    my $cause = "cannot run $program: $!";
    POSIX::write( 2, $cause, length $cause );
    POSIX::_exit(127);
}

1;
