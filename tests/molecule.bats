#!/usr/bin/env bats
# Straight skeletons, and the universal molecules that fill regions folded onto a line or a tree.
load common

@test "straight skeletons of random polygons and holes, full of ties, meet their definition" {
    skeletons
}
