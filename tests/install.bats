#!/usr/bin/env bats
# The tarball builds, installs and uninstalls, and what it installs needs no source tree.
load common

# A make that has heard nothing from the one that runs the tests.
fresh_make() {
    env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL make -s "$@"
}

@test "installed from the tarball, the pipeline runs with the source gone" {
    [[ ${HF_BUILD-} != */sanitize ]] || skip 'builds its own programs'
    fresh_make -C "$ROOT" dist BUILD="$PWD/staging" TARBALL="$PWD/hf.tar.gz"
    tar -xzf hf.tar.gz
    [ "$(cd hf-1.1.0 && LC_ALL=C && echo * bin/hf-solve*)" = \
        'Makefile README bin lib man samples tests bin/hf-solve.c' ]
    fresh_make -C hf-1.1.0 -j2 CFLAGS=-O0 demo install DESTDIR="$PWD/a root" PREFIX=/opt/hf
    grep -q '</svg>' hf-1.1.0/demo.svg

    cp -R 'a root/opt/hf' moved
    touch 'a root/opt/hf/bin/other'
    fresh_make -C hf-1.1.0 uninstall DESTDIR="$PWD/a root" PREFIX=/opt/hf
    [ "$(find 'a root' -type f)" = 'a root/opt/hf/bin/other' ]
    rm -r hf-1.1.0 staging

    for program in "${PROGRAMS[@]}"; do
        [[ -x moved/bin/$program && -s moved/share/man/man1/$program.1 ]]
    done
    [[ -s moved/share/man/man5/hf.5 && -s moved/share/man/man7/hf.7 ]]
    diff -r samples/ moved/share/hf/samples
    moved/bin/hf-validate moved/share/hf/samples/rabbit-ear.hf | moved/bin/hf-solve |
        moved/bin/hf-svg | grep '</svg>'
}
