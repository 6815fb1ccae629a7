#include "import/format/private.h"

static hf_affine translation(hf_xy by)
{
    return (hf_affine){{1, 0}, {0, 1}, by};
}

static const char *skip_separators(const char *at)
{
    while (*at == ',' || (*at && (unsigned char)*at <= ' '))
        at++;
    return at;
}

static bool take_number(const char **at, double *value)
{
    *at = skip_separators(*at);
    return hf_number_take(at, value);
}

/* The transform `name` with n arguments, of which the missing are 0. False if there is none. */
static bool make_transform(hf_word name, const double *v, int n, hf_affine *m)
{
    const hf_xy turn = hf_heading(fmod(v[0], 360)), pivot = {v[1], v[2]};
    *m = translation((hf_xy){0, 0});
    if (hf_word_is(name, "matrix") && n == 6)
        *m = (hf_affine){{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}};
    else if (hf_word_is(name, "translate") && n <= 2)
        m->origin = (hf_xy){v[0], v[1]};
    else if (hf_word_is(name, "scale") && n <= 2)
        *m = (hf_affine){{v[0], 0}, {0, v[n - 1]}, {0, 0}};
    else if (hf_word_is(name, "rotate") && (n == 1 || n == 3))
        *m = hf_affine_compose((hf_affine){turn, {-turn.y, turn.x}, pivot},
                               translation(hf_scale(pivot, -1)));
    else if (hf_word_is(name, "skewx") && n == 1 && turn.x != 0)
        m->y.x = turn.y / turn.x;
    else if (hf_word_is(name, "skewy") && n == 1 && turn.x != 0)
        m->x.y = turn.y / turn.x;
    else
        return false;
    return true;
}

hf_status hf_svg_transform(const hf_xml *xml, int element, hf_word list, hf_svg_space *space,
                           hf_error *error)
{
    if (!list.n || hf_word_is(list, "none"))
        return HF_OK;
    for (const char *at = list.at, *end = at + list.n; (at = skip_separators(at)) < end; at++) {
        const hf_word rest = {at, (int)(end - at)};
        const hf_word name = hf_word_trim((hf_word){at, (int)strcspn(at, "(")});
        double arguments[6] = {0};
        int n = 0;
        at += strcspn(at, "(");
        for (at += *at == '('; n < 6 && take_number(&at, &arguments[n]); n++)
            at += hf_starts(at, "deg") ? 3 : hf_starts(at, "px") ? 2 : 0;
        hf_affine m;
        if (*(at = skip_separators(at)) != ')' || !n || !make_transform(name, arguments, n, &m))
            return HF_FAIL_AT_ELEMENT(error, xml, element, "cannot read the transform \"%s\"",
                                      hf_word_excerpt(rest).text);
        space->to_root = hf_affine_compose(space->to_root, m);
    }
    return HF_OK;
}

/* One element being read. Its first failure stays, and later ones are dropped. */
typedef struct {
    const hf_xml *xml;
    int element;
    const hf_svg_space *space;
    hf_svg_outline *outline;
    hf_status status;
    hf_error *error;
} tracer;

static void refuse(tracer *t, const char *attribute, const char *wanted, const char *found)
{
    if (!t->status)
        t->status =
            HF_FAIL_AT_ELEMENT(t->error, t->xml, t->element, "%s: expected %s, not \"%s\"",
                               attribute, wanted, hf_word_excerpt(hf_word_from(found)).text);
}

/* A length in user units, given what 100% is and what a missing one means. */
static double length_of(tracer *t, const char *name, double whole, double missing)
{
    static const char *const units[] = {"", "px", "pt", "pc", "mm", "cm", "in", "%"};
    const double sizes[] = {1, 1, 96.0 / 72, 16, 96 / 25.4, 96 / 2.54, 96, whole / 100};
    const char *text = hf_xml_value(t->xml, t->element, name), *at = text;
    double value = 0;
    if (!text || !*skip_separators(text) || strcmp(text, "auto") == 0)
        return missing;
    if (take_number(&at, &value))
        for (size_t i = 0; i < sizeof units / sizeof *units; i++)
            if (hf_word_is(hf_word_trim(hf_word_from(at)), units[i]))
                return value * sizes[i];
    refuse(t, name, "a length such as 12.5 or 3mm", text);
    return missing;
}

static hf_xy pair_of(tracer *t, const char *x, const char *y, hf_xy missing)
{
    const double across = length_of(t, x, t->space->viewport.x, missing.x);
    return (hf_xy){across, length_of(t, y, t->space->viewport.y, missing.y)};
}

static bool read_view_box(const hf_xml *xml, int element, hf_xy *corner, hf_xy *box)
{
    const char *at = hf_word_from(hf_xml_value(xml, element, "viewBox")).at;
    return take_number(&at, &corner->x) && take_number(&at, &corner->y) &&
           take_number(&at, &box->x) && take_number(&at, &box->y) && box->x > 0 && box->y > 0;
}

/* The map that fits a view box into a viewport of this size, as preserveAspectRatio says. */
static hf_affine fit(hf_xy corner, hf_xy box, hf_xy size, const char *how)
{
    hf_xy scale = {size.x / box.x, size.y / box.y};
    if (!strstr(how, "none"))
        scale.x = scale.y =
            strstr(how, "slice") ? hf_max(scale.x, scale.y) : hf_min(scale.x, scale.y);
    const hf_xy share = {(!strstr(how, "xMin") + !!strstr(how, "xMax")) / 2.0,
                         (!strstr(how, "YMin") + !!strstr(how, "YMax")) / 2.0};
    return (hf_affine){{scale.x, 0},
                       {0, scale.y},
                       {share.x * (size.x - scale.x * box.x) - scale.x * corner.x,
                        share.y * (size.y - scale.y * box.y) - scale.y * corner.y}};
}

hf_status hf_svg_enter(const hf_xml *xml, int element, int use, hf_svg_space *space,
                       hf_error *error)
{
    tracer t = {.xml = xml, .element = element, .space = space, .error = error};
    if (element > 0)
        space->to_root =
            hf_affine_compose(space->to_root, translation(pair_of(&t, "x", "y", (hf_xy){0, 0})));
    if (hf_xml_is(xml, element, "use"))
        return t.status;
    hf_xy size = pair_of(&t, "width", "height", space->viewport), corner, box;
    t.element = use;
    size = pair_of(&t, "width", "height", size);
    const bool boxed = read_view_box(xml, element, &corner, &box);
    if (boxed && element > 0) {
        const char *how = hf_word_from(hf_xml_value(xml, element, "preserveAspectRatio")).at;
        space->to_root = hf_affine_compose(space->to_root, fit(corner, box, size, how));
    }
    space->viewport = boxed ? box : size;
    /* The root's own size moves no line, so its unit need not be known. */
    return element > 0 ? t.status : HF_OK;
}

/* Adds a corner to the last polyline, or starts one there. Until the whole element is traced,
 * corners are in its own space, and polylines have no count. */
static void add_corner(tracer *t, hf_xy p, bool starts)
{
    hf_svg_outline *outline = t->outline;
    if (t->status)
        return;
    if (outline->points.n >= HF_MAX_POINTS)
        t->status =
            HF_FAIL_AT_ELEMENT(t->error, t->xml, t->element, "more than %d points", HF_MAX_POINTS);
    else if ((starts && !HF_PUSH(outline->polylines, (hf_polyline){.start = outline->points.n})) ||
             !HF_PUSH(outline->points, p))
        t->status = hf_no_memory(t->error);
}

static void close_polyline(tracer *t)
{
    if (t->outline->polylines.n)
        t->outline->polylines.at[t->outline->polylines.n - 1].closed = true;
}

/* Marks the last polyline as curved, after samples were added to it, or memory ran out. */
static void mark_curve(tracer *t, bool sampled, const char *name, hf_xy start)
{
    if (!sampled)
        t->status = hf_no_memory(t->error);
    hf_polyline *last = t->status ? NULL : &t->outline->polylines.at[t->outline->polylines.n - 1];
    if (last && !last->curve)
        *last = (hf_polyline){last->start, .curve = name, hf_affine_map(t->space->to_root, start)};
}

/* Where path data has got to. */
typedef struct {
    hf_xy at, start;
    bool closed; /* the next line starts a polyline at `start` */
} pen;

/* Takes the arguments of one path command. An arc's two flags are single digits. */
static bool take_arguments(const char **at, char command, int count, double *arguments)
{
    for (int i = 0; i < count; i++)
        if (command != 'a' || (i != 3 && i != 4)) {
            if (!take_number(at, &arguments[i]))
                return false;
        } else if (*(*at = skip_separators(*at)) == '0' || **at == '1')
            arguments[i] = *(*at)++ - '0';
        else
            return false;
    return true;
}

/* For the arguments of a path's arc. Radii that are too small grow until it fits. */
static void add_arc(tracer *t, hf_xy from, hf_xy to, const double *v)
{
    const hf_xy axis = hf_heading(fmod(v[2], 360)), half = hf_scale(hf_sub(from, to), 0.5);
    const hf_xy start = {hf_dot(half, axis) / fabs(v[0]), hf_cross(axis, half) / fabs(v[1])};
    const double length = hf_length(start), growth = hf_max(1, length);
    if (!(length > 0 && length < INFINITY))
        return;
    const double depth = sqrt(hf_max(0, growth * growth - length * length)) / length;
    const hf_xy centre = hf_scale(hf_quarter_turn(start), v[3] == v[4] ? depth : -depth);
    const hf_xy a = hf_sub(start, centre), b = hf_sub(hf_scale(start, -1), centre);
    const double turn = fmod(hf_angle(hf_cross(a, b), hf_dot(a, b)) + 360, 360);
    hf_affine ellipse = {hf_scale(axis, fabs(v[0])), hf_scale(hf_quarter_turn(axis), fabs(v[1])),
                         hf_midpoint(from, to)};
    ellipse = (hf_affine){hf_scale(ellipse.x, growth), hf_scale(ellipse.y, growth),
                          hf_affine_map(ellipse, centre)};
    mark_curve(t,
               hf_sample_arc(&t->outline->points, ellipse, hf_angle(a.y, a.x),
                             v[4] != 0 ? turn : turn - 360),
               "an arc", from);
}

/* Draws one command, given in lower case, whose coordinates count from `base`. `handle` runs from
 * the last control point to the pen; the first one of S and T mirrors that. */
static void draw(tracer *t, pen *p, char command, hf_xy base, const double *v, int count,
                 hf_xy *handle)
{
    const hf_xy end = command == 'h'   ? (hf_xy){base.x + v[0], p->at.y}
                      : command == 'v' ? (hf_xy){p->at.x, base.y + v[0]}
                                       : (hf_xy){base.x + v[count - 2], base.y + v[count - 1]};
    hf_xy controls[4] = {p->at, hf_along(p->at, *handle, 1)};
    int n = command == 's' || command == 't' ? 2 : 1;
    for (int i = 0; command != 'a' && i < count - 2; i += 2)
        controls[n++] = (hf_xy){base.x + v[i], base.y + v[i + 1]};
    *handle = hf_sub(end, controls[n - 1]);
    controls[n++] = end;
    if (command == 'm')
        p->start = end;
    else if (p->closed)
        add_corner(t, p->start, true);
    if (command == 'a')
        add_arc(t, p->at, end, v);
    const int before = t->outline->points.n;
    const bool sampled = hf_sample_bezier(&t->outline->points, controls, n);
    if (!sampled || t->outline->points.n > before)
        mark_curve(t, sampled, "a Bezier curve", p->at);
    add_corner(t, end, command == 'm');
    p->at = end;
    p->closed = false;
}

/* Kinds of path command, apart from Z. Each is relative in lower case. */
enum { KINDS = 9 };

/* Numbers with no letter repeat the command before them, or draw lines after a move. */
static void trace_path(tracer *t, const char *at)
{
    static const char commands[] = "mlhvcsqtaMLHVCSQTA";
    static const int counts[KINDS] = {2, 2, 1, 1, 6, 4, 4, 2, 7};
    pen p = {0};
    hf_xy handle = {0, 0}; /* from the last control point to the pen */
    char previous = 0;
    for (int index = -1; !t->status && *(at = skip_separators(at));) {
        if (previous && (*at == 'z' || *at == 'Z')) {
            close_polyline(t);
            p = (pen){p.start, p.start, true};
            previous = 'z';
            index = -1;
            at++;
            continue;
        }
        const char *start = at, *letter = strchr(commands, *at);
        index = letter ? (int)(letter - commands) : index % KINDS == 0 ? index + 1 : index;
        at += letter != NULL;
        double v[7] = {0};
        if (index < 0 || (!previous && index % KINDS) ||
            !take_arguments(&at, commands[index % KINDS], counts[index % KINDS], v)) {
            refuse(t, "d", "path data such as M0 0L1 1", start);
            break;
        }
        const char command = commands[index % KINDS];
        const int count = counts[index % KINDS];
        if (!strchr(command == 's' ? "cs" : "qt", previous))
            handle = (hf_xy){0, 0};
        draw(t, &p, command, index < KINDS ? p.at : (hf_xy){0, 0}, v, count, &handle);
        previous = command;
    }
}

static void trace_points(tracer *t, const char *at)
{
    for (bool first = true; !t->status && *(at = skip_separators(at)); first = false) {
        const char *start = at;
        hf_xy p;
        if (take_number(&at, &p.x) && take_number(&at, &p.y))
            add_corner(t, p, first);
        else
            refuse(t, "points", "pairs of numbers", start);
    }
}

/* A radius that is missing equals the other. */
static hf_xy radii_of(tracer *t)
{
    const hf_xy given = pair_of(t, "rx", "ry", (hf_xy){-1, -1});
    return (hf_xy){given.x < 0 ? given.y : given.x, given.y < 0 ? given.x : given.y};
}

static void trace_rectangle(tracer *t)
{
    const hf_xy none = {0, 0}, low = pair_of(t, "x", "y", none);
    const hf_xy size = pair_of(t, "width", "height", none), radii = radii_of(t);
    if (size.x <= 0 || size.y <= 0)
        return;
    const bool round = radii.x > 0 && radii.y > 0;
    const hf_xy r =
        round ? (hf_xy){hf_min(radii.x, size.x / 2), hf_min(radii.y, size.y / 2)} : none;
    for (int i = 0; i < 4; i++) {
        const hf_affine corner = {{r.x, 0},
                                  {0, r.y},
                                  {low.x + (i == 1 || i == 2 ? size.x - r.x : r.x),
                                   low.y + (i >= 2 ? size.y - r.y : r.y)}};
        add_corner(t, hf_affine_map(corner, hf_heading(180 + 90 * i)), !i);
        if (round) {
            mark_curve(t, hf_sample_arc(&t->outline->points, corner, 180 + 90 * i, 90),
                       "a rectangle with round corners", low);
            add_corner(t, hf_affine_map(corner, hf_heading(270 + 90 * i)), false);
        }
    }
    close_polyline(t);
}

static void trace_ellipse(tracer *t, bool circle)
{
    const hf_xy none = {0, 0}, centre = pair_of(t, "cx", "cy", none);
    const hf_xy radii = circle ? pair_of(t, "r", "r", none) : radii_of(t);
    if (radii.x <= 0 || radii.y <= 0)
        return;
    const hf_affine ellipse = {{radii.x, 0}, {0, circle ? radii.x : radii.y}, centre};
    add_corner(t, hf_affine_map(ellipse, (hf_xy){1, 0}), true);
    mark_curve(t, hf_sample_arc(&t->outline->points, ellipse, 0, 360),
               circle ? "a circle" : "an ellipse", centre);
    close_polyline(t);
}

hf_status hf_svg_trace(const hf_xml *xml, int element, const hf_svg_space *space,
                       hf_svg_outline *outline, hf_error *error)
{
    tracer t = {xml, element, space, outline, HF_OK, error};
    const hf_word name = hf_xml_name(xml, element);
    const hf_xy none = {0, 0};
    outline->points.n = outline->polylines.n = 0;
    if (hf_word_is(name, "line")) {
        add_corner(&t, pair_of(&t, "x1", "y1", none), true);
        add_corner(&t, pair_of(&t, "x2", "y2", none), false);
    } else if (hf_word_is(name, "path"))
        trace_path(&t, hf_word_from(hf_xml_value(xml, element, "d")).at);
    else if (hf_word_is(name, "polyline") || hf_word_is(name, "polygon")) {
        trace_points(&t, hf_word_from(hf_xml_value(xml, element, "points")).at);
        if (hf_word_is(name, "polygon"))
            close_polyline(&t);
    } else if (hf_word_is(name, "rect"))
        trace_rectangle(&t);
    else if (hf_word_is(name, "circle") || hf_word_is(name, "ellipse"))
        trace_ellipse(&t, name.n == 6);
    for (int i = outline->polylines.n - 1, end = outline->points.n; i >= 0; i--) {
        outline->polylines.at[i].n = end - outline->polylines.at[i].start;
        end = outline->polylines.at[i].start;
    }
    for (int i = 0; !t.status && i < outline->points.n; i++)
        if (!hf_affine_place(space->to_root, &outline->points.at[i]))
            return HF_FAIL_AT_ELEMENT(error, xml, element, "a coordinate is beyond the limit of %g",
                                      HF_MAX_COORDINATE);
    return t.status;
}

double hf_svg_unit(const hf_xml *xml)
{
    double width = 0, height = 0;
    hf_xy corner, box;
    if (!hf_length_read(hf_word_trim(hf_word_from(hf_xml_value(xml, 0, "width"))), &width))
        return 0;
    if (!read_view_box(xml, 0, &corner, &box))
        return 25.4 / 96;
    const bool high =
        hf_length_read(hf_word_trim(hf_word_from(hf_xml_value(xml, 0, "height"))), &height);
    const double unit = hf_min(width / box.x, high ? height / box.y : INFINITY);
    return unit > HF_MIN_SIZE && unit < HF_MAX_COORDINATE ? unit : 0;
}
