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

my $server = $$;
my %compiled;
# The state of each shared scalar as mkfn knows it: '=' and its value, or nothing if it is undefined.
my %known;

sub receive {
    read($requests, my $size, 4) == 4 or return;
    read $requests, my $message, unpack 'N', $size;
    return unpack '(N/a)*', $message;
}

# Words come in as bytes, so only a character that is too large for a byte becomes UTF-8.
sub as_bytes {
    my ($text) = @_;
    return $text if utf8::downgrade($text, 1);
    $text =~ s/([^\0-\xff]+)/my $wide = $1; utf8::encode($wide); $wide/ge;
    utf8::downgrade($text);
    return $text;
}

sub reply {
    my $message = pack 'N/a', pack '(N/a)*', map { utf8::is_utf8($_) ? as_bytes($_) : $_ } @_;
    for (my $sent = 0; $sent < length $message;) {
        $sent += syswrite($replies, $message, length $message, $sent) // ($!{EINTR} ? 0 : die "$!\n");
    }
    return;
}

sub scalar_named {
    no strict 'refs';    ## no critic (ProhibitNoStrict)
    return \${"main::$_[0]"};
}

sub code_of {
    my ($source) = @_;
    return $compiled{$source} ||= compile($source) || die $@;
}

my %actions = (
    share => sub {
        my %states = @_;
        for my $name (keys %states) {
            my $state = $states{$name};
            ${ scalar_named($name) } = $state ? substr $state, 1 : undef if $state || exists $known{$name};
            $known{$name} = $state;
        }
        return;
    },
    changes => sub {
        my @changes;
        for my $name (sort keys %known) {
            my $value = ${ scalar_named($name) };
            my $state = defined $value ? "=$value" : '';
            push @changes, $name, $known{$name} = $state if $state ne $known{$name};
        }
        return @changes;
    },
    evaluate => sub {
        return join ' ', grep { defined } code_of($_[0])->();
    },
    # The code's `next` and `last` act on this loop. The first result says whether it wants more words.
    map => sub {
        my ($source, @words) = @_;
        my ($code, $wants_more, @results) = (code_of($source), 1);
        for (@words) {
            $wants_more = 0;
            $code->();
            push @results, "$_" if defined;
        }
        continue { $wants_more = 1 }
        return $wants_more, @results;
    },
);

# The bare block is a loop, so it catches a `next`, `last` or `redo` that would otherwise reach the loop of requests.
sub answer {
    my ($action, @fields) = @_;
    my $entries = 0;
    { return 'ok', $actions{$action}->(@fields) if !$entries++ }
    die "next, last or redo outside a loop; use return to leave the code\n";
}

while (my @request = receive()) {
    my @answer = eval { answer(@request) };
    # A process that the code forked must not answer too.
    exit if $$ != $server;
    reply(@answer ? @answer : ('died', "$@"));
}
