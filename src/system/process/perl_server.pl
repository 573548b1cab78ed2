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
# The bytes that the code has been given: itself with the shared scalars, and the word at hand.
my ($given, $word) = ('', '');

my $TAIL = qr/[\x80-\xbf]/;
my $SEQUENCE = qr/[\xc2-\xdf]$TAIL|[\xe0-\xef](?:$TAIL){2}|[\xf0-\xf4](?:$TAIL){3}/;

sub receive {
    read($requests, my $size, 4) == 4 or return;
    read $requests, my $message, unpack 'N', $size;
    return unpack '(N/a)*', $message;
}

sub encoded {
    my ($text) = @_;
    utf8::encode($text);
    return $text;
}

sub was_given {
    my ($bytes) = @_;
    return index($word, $bytes) >= 0 || index($given, $bytes) >= 0;
}

# Whether these characters below 256 are bytes that were joined to text. Perl keeps no record of that.
sub are_bytes {
    my ($piece) = @_;
    if (length $piece == 1) {
        return grep { index($_, $piece) >= 0 && index(s/$SEQUENCE//gr, $piece) >= 0 } $word, $given;
    }
    return index($word, $piece) >= 0 if was_given(encoded($piece));
    # Text looks like UTF-8 only with a sign such as a guillemet at its end, which must have come from somewhere.
    return was_given($piece) || !was_given(encoded(substr $piece, -1));
}

# Text becomes UTF-8, and bytes stay as they are.
sub as_bytes {
    my ($text) = @_;
    return $text if !utf8::is_utf8($text);
    $text =~ s{($SEQUENCE|[\x80-\xff])|([^\0-\xff]+)}{
        my ($narrow, $wide) = ($1, $2);
        defined $narrow && are_bytes($narrow) ? $narrow : encoded($narrow // $wide)
    }ge;
    utf8::downgrade($text);
    return $text;
}

sub reply {
    my $message = pack 'N/a', pack '(N/a)*', @_;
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
    ($given, $word) = (join("\0", $source, grep { !utf8::is_utf8($_) && /[^\0-\x7f]/ } values %known), '');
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
            push @changes, $name, as_bytes($known{$name} = $state) if $state ne $known{$name};
        }
        return @changes;
    },
    evaluate => sub {
        return join ' ', map { as_bytes("$_") } grep { defined } code_of($_[0])->();
    },
    # The code's `next` and `last` act on this loop. The first result says whether it wants more words.
    map => sub {
        my ($source, @words) = @_;
        my ($code, $wants_more, @results) = (code_of($source), 1);
        for (@words) {
            ($wants_more, $word) = (0, $_);
            $code->();
            next if !defined;
            push @results, "$_";
            $results[-1] = as_bytes($results[-1]) if utf8::is_utf8($results[-1]);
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
    reply(@answer ? @answer : ('died', as_bytes("$@")));
}
