#!/usr/bin/env bats
# The two promises to users of release 1.0.0: their scripts keep working, and their files open whole.
# tests/released holds that release's samples and what it wrote from them. Never write them anew.
load common
load patterns

OLD=$ROOT/tests/released

# counted [FILE]: how many outline vertices, points, faces, open regions and layer records.
counted() {
    awk '{ n[$1]++ } END { print n["vertex"] + 0, n["point"] + 0, n["face"] + 0, n["open"] + 0, n["layer"] + 0 }' "$@"
}

# angles [FILE]: the kinds of the folded creases, with their angles to a hundredth of a degree.
angles() {
    awk '($1 == "crease" || $1 == "rim") && $4 != "F" { printf "%s %.2f\n", $4, $5 }' "$@" | sort
}

@test "a stored sheet comes through with every record as it was, and is drawn" {
    cat "$OLD"/{layered,space,holed,unassigned,steps,high}.hf > all.hf
    hf-validate all.hf | cmp - all.hf
    [ "$(hf-svg all.hf | grep -c 'class="sheet"')" = 8 ]
}

@test "stored records keep their meaning" {
    # A finished sheet is left alone, and a hole is filled round the given points and faces.
    hf-solve --foldable "$OLD/layered.hf" | cmp - "$OLD/layered.hf"
    hf-solve --foldable "$OLD/holed.hf" | hf-validate > filled.hf
    [ "$(grep -E '^(vertex|point|face) ' "$OLD/holed.hf" | grep -cvxFf filled.hf)" = 0 ]
    [ "$(records open filled.hf)" = 0 ]
    # The first listed step is the one taken: here a crease from vertex 2.
    hf-split "$OLD/steps.hf" | hf-solve | awk '$1 == "sheet" { n++ } n == 1' | grep -E '^crease (2 |[0-9]+ 2 )'
    [ "$(hf-layer --count "$OLD"/{map,unassigned}.hf | xargs)" = '60 2' ]
    # A sheet that does not say otherwise has y up.
    hf-export --format obj "$OLD/space.hf" | cmp - "$OLD/space.obj"
}

@test "a stored export is read back whole" {
    for file in layered.fold space.fold space.obj holed.fold holed.obj; do
        hf-import "$OLD/$file" > back.hf
        [ "$(counted back.hf)" = "$(counted "$OLD/${file%.*}.hf")" ]
        [[ $file == holed.obj ]] || diff <(angles back.hf) <(angles "$OLD/${file%.*}.hf")
    done
    hf-import "$OLD/layered.cp" | folds | diff - <(folds "$OLD/layered.hf")
    hf-import "$OLD/layered.svg" | angles | diff - <(angles "$OLD/layered.hf")
    [ "$(hf-import "$OLD/layered.obj" | shape)" = "$(shape "$OLD/layered.hf")" ]
}

@test "every released option is still taken, and does its job" {
    cp "$OLD"/* .
    [ -z "$(hf-validate --quiet --tolerance 1e-6 hexagon.hf)" ]
    hf-validate -v -t 1e-6 crown.hf 2> report | grep -x 'tolerance 1e-0*6'
    [ -s report ]
    [ "$(hf-solve --all --limit 50000 hexagon.hf | records sheet)" = 20 ]
    [ "$(hf-solve --count 3 --seed 4 --tries 2 --prefer length hexagon.hf | records sheet)" = 3 ]
    [ "$(hf-solve --prefer clearance --foldable hexagon.hf | records layer)" -gt 0 ]
    [ "$(hf-solve --prefer creases hexagon.hf | records crease)" -le 10 ]
    hf-solve --trace hexagon.hf | grep -x 'sheet hexagon/step-1'
    [ "$(hf-bend --vertex 5 --limit 99 hexagon.hf | grep -c '^bend 5 ')" = 2 ]
    hf-bend --vertex 1 --samples 4 --side valley crown.hf | hf-split --fraction 0.5 | grep '^point'
    hf-bend --edge 1,2 hexagon.hf | grep '^inset 1 2 '
    hf-layer --state 17 --limit 1000000 map.hf | grep '^layer'
    [ "$(hf-import --outline --frame 0 layered.fold | counted)" = '6 0 0 0 0' ]
    [ "$(hf-import --hole 1,0.5 --limit 1000000 layered.cp | records open)" = 1 ]
    hf-import --cut '1,1 4,1 4,3 1,3' layered.cp | grep '^point 4 3 '
    cat space.hf layered.hf | hf-svg --view both --labels --dashed --size 15cm --back --azimuth 10 \
        --elevation 20 --columns 1 | grep '^<svg.*mm"'
    cat space.hf layered.hf | hf-export --sheet 2 --view folded --format fold | grep faceOrders
    hf-export --format stl space.hf | grep -x 'endsolid crown'
}

@test "released pipelines still end in a finished sheet" {
    { hf-import "$OLD/unfinished.cp" | hf-solve --foldable | hf-export --format cp | hf-import | hf-layer
      awk -f samples/molecule.awk "$OLD/gusset.tree" | hf-solve --foldable
      awk -f samples/fold-and-cut.awk "$OLD/swan.xy" | hf-solve --foldable; } | hf-validate > done.hf
    [ "$(records sheet done.hf) $(records open done.hf)" = '3 0' ]
    run -1 grep '^crease.* U ' done.hf
}

@test "the four exit statuses keep their meaning" {
    sed 's/U 180/M -180/' "$OLD/map.hf" > mountains.hf
    run -1 hf-layer mountains.hf
    run -1 hf-solve --foldable mountains.hf
    run -1 hf-validate <<< $'0 0 0 0\n2 0 1 0\n0 1 0 1'
    run -2 hf-solve <<< 'vetrex 0 0 0 0'
    run -2 hf-layer "$OLD/holed.hf"
    run -3 hf-solve --all --limit 2 "$OLD/hexagon.hf"
}
