# awk -f covered.awk A.cp B.cp: prints how many creases of A have a stretch on which no crease of B
# lies; with -v colour=1, none of the same colour. Each is sampled at five places.
$1 != 2 && $1 != 3 { next }
FILENAME == ARGV[1] { wanted[++n] = $0; next }
{ m++; T[m] = $1; X[m] = $2; Y[m] = $3; DX[m] = $4 - $2; DY[m] = $5 - $3 }

function covered(type, x, y,    k, t) {
    for (k = 1; k <= m; k++) {
        t = ((x - X[k]) * DX[k] + (y - Y[k]) * DY[k]) / (DX[k] ^ 2 + DY[k] ^ 2)
        if (t >= 0 && t <= 1 && (!colour || T[k] == type) &&
            (X[k] + t * DX[k] - x) ^ 2 + (Y[k] + t * DY[k] - y) ^ 2 < 1e-12)
            return 1
    }
    return 0
}

END {
    for (i = 1; i <= n; i++) {
        split(wanted[i], f, " ")
        for (t = 0.07; t < 1 && covered(f[1], f[2] + t * (f[4] - f[2]), f[3] + t * (f[5] - f[3])); )
            t += 0.21
        bare += t < 1
    }
    print n ? bare + 0 : "no creases"
}
