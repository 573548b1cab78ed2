# Answers mkfn's requests until its input ends. perl.rs describes the messages.

# Stands first, so that the user's code sees neither the variables nor the strictures below.
## no critic (RequireUseStrict, ProhibitStringyEval, RequireFilenameMatchesPackage)
sub Mkfn::compile {
    return eval "package main; sub {\n#line 1 \"CODE\"\n$_[0]\n}";
}

package Mkfn;
use strict;
use warnings;
## use critic

# The user's code must not touch the pipes: it reads nothing, and prints to standard error.
open my $requests, '<&', \*STDIN or die "$!\n";
open my $replies, '>&', \*STDOUT or die "$!\n";
open STDIN, '<', '/dev/null' or die "$!\n";
open STDOUT, '>&', \*STDERR or die "$!\n";
binmode $requests;
binmode $replies;
$| = 1;

my %compiled;

sub receive {
    read($requests, my $size, 4) == 4 or return;
    read $requests, my $message, unpack 'N', $size;
    return unpack '(N/a)*', $message;
}

sub reply {
    my $message = pack '(N/a)*', map { my $field = $_; utf8::encode($field) if $field =~ /[^\0-\xff]/; $field } @_;
    $message = pack 'N/a', $message;
    utf8::downgrade($message);
    for (my $sent = 0; $sent < length $message;) {
        $sent += syswrite($replies, $message, length $message, $sent) // die "$!\n";
    }
    return;
}

sub scalar_named {
    no strict 'refs';    ## no critic (ProhibitNoStrict)
    return \${"main::$_[0]"};
}

sub answer {
    my ($action, $source, $count, @words) = @_;
    my %variables = splice @words, 0, 2 * $count;
    ${ scalar_named($_) } = $variables{$_} for keys %variables;
    my $code = $compiled{$source} ||= compile($source) || die $@;
    my @results;
    if ($action eq 'map') {
        for (@words) {
            $code->();
            push @results, "$_" if defined;
        }
    }
    else {
        @results = join ' ', grep { defined } $code->();
    }
    my @changed = grep { (${ scalar_named($_) } // '') ne $variables{$_} } sort keys %variables;
    return scalar @changed, (map { ($_, ${ scalar_named($_) } // '') } @changed), @results;
}

while (my @request = receive()) {
    my @answer = eval { answer(@request) };
    reply(@answer ? ('ok', @answer) : ('died', "$@"));
}
