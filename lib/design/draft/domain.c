#include "design/draft/private.h"

hf_analogy hf_analogy_of(const hf_motion *m)
{
    const double turn = hf_angle(m->ex.y, m->ex.x);
    const int hand = hf_cross(hf_drop_z(m->ex), hf_drop_z(m->ey)) > 0 ? 1 : -1;
    return (hf_analogy){hf_drop_z(m->origin), hf_drop_z(m->at), hf_heading(turn), turn, hand, 1, 1};
}

hf_arm hf_analogy_arm(const hf_analogy *analogy, hf_stars *stars, hf_arm arm)
{
    const double slack = hf_arm_direction(stars, arm)->slack;
    return (hf_arm){hf_direction_snap(stars, hf_analogy_degrees(analogy, stars, arm), slack),
                    arm.fold, arm.fold ? analogy->sign * arm.sign : 0, false};
}

void hf_domain_set(hf_domain *domain, const hf_analogies *group, const hf_graph *graph)
{
    /* Any place that is on no mirror line chooses a domain. */
    const hf_xy inside = hf_along(graph->low, hf_heading(1 / HF_DEGREE), graph->size / HF_PI);
    *domain = (hf_domain){.near = 2 * graph->near};
    for (int i = 0; i < group->n; i++) {
        const hf_xy image = hf_analogy_place(&group->at[i], inside);
        const hf_xy inward = hf_unit(hf_sub(inside, image));
        if (group->at[i].hand < 0)
            domain->sides[domain->mirrors++] =
                (hf_half_plane){inward, hf_dot(inward, hf_midpoint(inside, image))};
    }
    if (domain->mirrors)
        domain->group = *group;
}

hf_xy hf_domain_place(const hf_domain *domain, hf_xy place)
{
    if (hf_domain_has(domain, place))
        return place;
    for (int i = 0; i < domain->group.n; i++) {
        const hf_xy image = hf_analogy_place(&domain->group.at[i], place);
        if (hf_domain_has(domain, image))
            return image;
    }
    return place;
}

double hf_domain_reach(const hf_domain *domain, hf_xy from, const hf_crease_direction *way)
{
    double reach = INFINITY;
    for (int i = 0; i < domain->mirrors; i++) {
        const hf_half_plane side = domain->sides[i];
        const double approach = -hf_dot(side.inward, way->unit);
        if (approach > (way->slack + HF_LEAST_SECTOR / 2) * HF_DEGREE)
            reach = hf_min(reach, (hf_dot(side.inward, from) - side.offset) / approach);
    }
    return reach;
}

int hf_domain_star(const hf_domain *domain, hf_stars *stars, hf_xy place, int star, hf_arm arm)
{
    star = hf_star_with(stars, star, arm);
    if (hf_domain_depth(domain, place) > domain->near)
        return star;
    for (int i = 0; i < domain->group.n; i++) {
        const hf_analogy *motion = &domain->group.at[i];
        if (!hf_analogy_fixes(motion, place, domain->near))
            continue;
        const hf_arm image = hf_analogy_arm(motion, stars, arm);
        if (hf_star_admits(stars, star, image.direction))
            star = hf_star_with(stars, star, image);
    }
    return star;
}
