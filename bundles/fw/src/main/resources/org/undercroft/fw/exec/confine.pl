# Takes the steps between fork and exec that posix_spawn cannot: see Confinement.java, which gives the arguments.
# It loads no module. What goes wrong is written to descriptor 3, which a successful exec closes.
open my $report, '>&=', 3 or exit 127;
sub fail { syswrite $report, "$_[0]: \l$!"; exit 127 }

my ($calls, $limits, $root, $dir, $gid, $uid, $program, @arguments) = @ARGV;
my ($prlimit, $setgroups, $setresgid, $setresuid) = map { $_ + 0 } split ' ', $calls;

# Each variable came with a letter before its name, so that it meant nothing to perl or the dynamic linker.
%ENV = map { substr($_, 1), $ENV{$_} } keys %ENV;

if (length $root) {
    chroot $root and chdir '/' or fail "cannot change root to $root";
}
for (split ' ', $limits) {
    my ($name, $resource, $soft, $hard) = split /:/;
    my $pair = pack 'qq', $soft, $hard;
    syscall($prlimit, 0, $resource + 0, $pair, 0) == 0 or fail "cannot set rlimit.$name";
}
if (length $gid) {
    $> != 0 or syscall($setgroups, 0, 0) == 0 or fail 'cannot clear the supplementary groups';
    syscall($setresgid, ($gid + 0) x 3) == 0 or fail "cannot change to group $gid";
}
if (length $uid) {
    syscall($setresuid, ($uid + 0) x 3) == 0 or fail "cannot change to user $uid";
}
if (length $dir) {
    chdir $dir or fail "cannot enter $dir";
}
exec { $program } @arguments or fail "cannot run $program";
