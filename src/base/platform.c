#include "base/platform.h"

#include "base/memory.h"
#include "base/text.h"

#include <assert.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { MOST_WATCHED = 3, TICK_MILLISECONDS = 20, NANOSECONDS = 1000000000 };

static struct timespec from_now(clockid_t clock, int milliseconds)
{
    struct timespec time;
    clock_gettime(clock, &time);
    int64_t nanoseconds = time.tv_nsec + (int64_t)milliseconds * (NANOSECONDS / 1000);
    time.tv_sec += nanoseconds / NANOSECONDS;
    time.tv_nsec = nanoseconds % NANOSECONDS;
    return time;
}

/* A container may allow a billion descriptors, and chilab's own are low. */
static void close_one_by_one(int lowest)
{
    enum { HIGHEST_TRIED = 1 << 14 };
    for (int fd = lowest; fd <= HIGHEST_TRIED; fd++)
        close(fd);
}

/* A file in the folder for temporary ones, whose name is gone at once. */
static int unlinked_file(void)
{
    const char *folder = getenv("TMPDIR");
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/chilab-XXXXXX", folder && *folder ? folder : "/tmp");
    int fd = mkstemp(path);
    if (fd >= 0) {
        unlink(path);
        fcntl(fd, F_SETFD, FD_CLOEXEC);
    }
    return fd;
}

static char *folder_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? string_format("%.*s", (int)(slash - path), path) : NULL;
}

/* glibc reserves 64 MB of address space for each thread's heap. Where `ulimit -v` denies that, it
 * tries again at every allocation, and all but hangs. */
static void fit_heaps_into_address_space(void)
{
#ifdef __GLIBC__
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, (int)MIN_OF(1 + (limit.rlim_cur >> 30), 256));
#endif
}

#if defined(__linux__) && !defined(CHILAB_POSIX)
#define CHILAB_LINUX

#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>

const char platform_descriptor_folder[] = "/proc/self/fd/";

/* GLPK allocates and frees its working arrays at every node. By default glibc hands them back to
 * the kernel each time, which takes up to an eighth of a search, and grows a thread's heap a page
 * at a time. */
void platform_start(const char *invoked_as)
{
    (void)invoked_as;
    fit_heaps_into_address_space();
#ifdef __GLIBC__
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TOP_PAD, 8 << 20);
#endif
}

const char *platform_program(void)
{
    return "/proc/self/exe";
}

char *platform_program_folder(void)
{
    char path[PATH_MAX] = {0};
    return readlink(platform_program(), path, sizeof path - 1) > 0 ? folder_of(path) : NULL;
}

int platform_cores(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

bool platform_pipe(int ends[2])
{
    return pipe2(ends, O_CLOEXEC) == 0;
}

bool platform_socket_pair(int ends[2])
{
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
}

/* This and the next are system calls, because an older glibc has no function for them. An older
 * kernel refuses them. */
int platform_anonymous_file(void)
{
#ifdef SYS_memfd_create
    enum { CLOSE_ON_EXEC = 1 };
    int fd = (int)syscall(SYS_memfd_create, "chilab", CLOSE_ON_EXEC);
    if (fd >= 0)
        return fd;
#endif
    return unlinked_file();
}

void platform_close_from(int lowest)
{
#ifdef SYS_close_range
    if (syscall(SYS_close_range, lowest, UINT_MAX, 0) == 0)
        return;
#endif
    close_one_by_one(lowest);
}

void platform_die_with_parent(void)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static int open_signal_descriptor(const sigset_t *signals)
{
    return signalfd(-1, signals, SFD_CLOEXEC | SFD_NONBLOCK);
}

void platform_prefer_huge_pages(void *block, size_t bytes)
{
    size_t into_page = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)block - into_page, bytes + into_page, MADV_HUGEPAGE);
}

#else

const char platform_descriptor_folder[] = "/dev/fd/";

static char program[PATH_MAX];

static bool is_program(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0 &&
           realpath(path, program);
}

/* As the shell found it. */
static bool find_program(const char *name)
{
    if (strchr(name, '/'))
        return is_program(name);
    for (const char *folders = getenv("PATH"); folders;) {
        char path[PATH_MAX];
        int length = (int)strcspn(folders, ":");
        snprintf(path, sizeof path, "%.*s%s%s", length, folders, length ? "/" : "", name);
        if (is_program(path))
            return true;
        folders = folders[length] ? folders + length + 1 : NULL;
    }
    return false;
}

static void do_nothing(int signal)
{
    (void)signal;
}

void platform_start(const char *invoked_as)
{
    fit_heaps_into_address_space();
    if (!invoked_as || !find_program(invoked_as))
        program[0] = '\0';

    /* A signal that is ignored by default may be dropped even while it is blocked. */
    sigaction(SIGWINCH, &(struct sigaction){.sa_handler = do_nothing, .sa_flags = SA_RESTART},
              NULL);
}

const char *platform_program(void)
{
    return program;
}

char *platform_program_folder(void)
{
    return folder_of(program);
}

int platform_cores(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return (int)MAX_OF(cores, 1);
}

static bool close_on_exec(const int ends[2])
{
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    return true;
}

bool platform_pipe(int ends[2])
{
    return pipe(ends) == 0 && close_on_exec(ends);
}

bool platform_socket_pair(int ends[2])
{
    return socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0 && close_on_exec(ends);
}

int platform_anonymous_file(void)
{
    return unlinked_file();
}

void platform_close_from(int lowest)
{
    close_one_by_one(lowest);
}

/* A process watches the two, as a thread would not outlast exec. */
void platform_die_with_parent(void)
{
    pid_t parent = getppid(), self = getpid();
    if (fork() != 0)
        return;
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, NULL);
    platform_close_from(0);
    while (getppid() == self) {
        if (kill(parent, 0) != 0)
            kill(self, SIGKILL);
        poll(NULL, 0, 5 * TICK_MILLISECONDS);
    }
    _exit(0);
}

static int open_signal_descriptor(const sigset_t *signals)
{
    (void)signals;
    return -1;
}

void platform_prefer_huge_pages(void *block, size_t bytes)
{
    (void)block;
    (void)bytes;
}

#endif

struct timespec platform_modified(const struct stat *status)
{
#ifdef __APPLE__
    return status->st_mtimespec;
#else
    return status->st_mtim;
#endif
}

static int first_pending(const sigset_t *signals)
{
    sigset_t pending;
    sigpending(&pending);
    for (int signal = 1; signal < NSIG; signal++)
        if (sigismember(signals, signal) == 1 && sigismember(&pending, signal) == 1)
            return signal;
    return 0;
}

int platform_take_signal(const sigset_t *signals)
{
    int signal = first_pending(signals);
    if (signal) {
        sigset_t only;
        sigemptyset(&only);
        sigaddset(&only, signal);
        sigwait(&only, &signal);
    }
    return signal;
}

/* Without a descriptor that tells of signals, it looks for them at every tick. */
static void poll_in_ticks(struct pollfd *watched, int count, const sigset_t *signals,
                          int milliseconds)
{
    for (int left = milliseconds;; left -= left > 0 ? TICK_MILLISECONDS : 0) {
        if (first_pending(signals))
            left = 0;
        bool last = left >= 0 && left <= TICK_MILLISECONDS;
        if (poll(watched, count, last ? left : TICK_MILLISECONDS) != 0 || last)
            return;
    }
}

void platform_poll(struct pollfd *watched, int count, const sigset_t *signals, int milliseconds)
{
    assert(count <= MOST_WATCHED);
    struct pollfd all[MOST_WATCHED + 1] = {
        {.fd = open_signal_descriptor(signals), .events = POLLIN}};
    if (all[0].fd < 0) {
        poll_in_ticks(watched, count, signals, milliseconds);
        return;
    }
    memcpy(all + 1, watched, count * sizeof *watched);
    poll(all, count + 1, milliseconds);
    memcpy(watched, all + 1, count * sizeof *watched);
    close(all[0].fd);
}

/* Where it can, by a clock that nobody sets. */
void platform_wait(pthread_cond_t *condition, pthread_mutex_t *mutex, int milliseconds)
{
#if defined(CHILAB_LINUX) && defined(__GLIBC__) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 230
    struct timespec until = from_now(CLOCK_MONOTONIC, milliseconds);
    pthread_cond_clockwait(condition, mutex, CLOCK_MONOTONIC, &until);
#else
    struct timespec until = from_now(CLOCK_REALTIME, milliseconds);
    pthread_cond_timedwait(condition, mutex, &until);
#endif
}
