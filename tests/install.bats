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
    mv "hf-$(hf-solve --version | cut -d ' ' -f 2)" source
    [ "$(cd source && LC_ALL=C && echo * bin/hf-solve*)" = \
        'Makefile README bin lib man samples tests bin/hf-solve.c' ]
    fresh_make -C source -j2 CFLAGS=-O0 demo install DESTDIR="$PWD/a root" PREFIX=/opt/hf
    grep -q '</svg>' source/demo.svg

    cp -R 'a root/opt/hf' moved
    touch 'a root/opt/hf/bin/other'
    fresh_make -C source uninstall DESTDIR="$PWD/a root" PREFIX=/opt/hf
    [ "$(find 'a root' -type f)" = 'a root/opt/hf/bin/other' ]
    rm -r source staging
    sed -n '/^#include <hf.h>/,/^}/{s/\\e/\\/;p;}' moved/share/man/man3/hf.3 > example.c
    read -ra flags < <(PKG_CONFIG_PATH=moved/lib/pkgconfig pkg-config --define-prefix --cflags --libs hf)
    moved/bin/hf-solve --foldable samples/hexagon.hf | moved/bin/hf-svg > wanted.svg
    for compiler in 'cc -std=c99 -x c' 'c++ -x c++'; do
        $compiler -Wall -Wextra -Werror example.c -x none "${flags[@]}" -o example
        ./example < samples/hexagon.hf | same - wanted.svg
        run -1 ./example < samples/stretched.hf
        [[ $output == 'line '*' when folded'* ]]
    done

    for program in "${PROGRAMS[@]}"; do
        [[ -x moved/bin/$program && -s moved/share/man/man1/$program.1 ]]
    done
    [[ -s moved/share/man/man5/hf.5 && -s moved/share/man/man7/hf.7 ]]
    diff -r samples/ moved/share/hf/samples
    moved/bin/hf-validate moved/share/hf/samples/rabbit-ear.hf | moved/bin/hf-solve |
        moved/bin/hf-svg | grep '</svg>'
}
