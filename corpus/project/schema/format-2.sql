-- What format 2 adds to format 1.

CREATE TABLE rulings (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    about TEXT NOT NULL,  -- a version's id
    kind TEXT NOT NULL,
    context TEXT NOT NULL,
    words TEXT NOT NULL,
    occurrence INTEGER NOT NULL,
    verdict TEXT NOT NULL,
    PRIMARY KEY (version, position)
);

CREATE TABLE codebook (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    id TEXT NOT NULL,
    name TEXT NOT NULL,
    parent TEXT NOT NULL,  -- a code's id, or empty
    colour TEXT NOT NULL,  -- #rrggbb
    definition TEXT NOT NULL,
    key TEXT NOT NULL,     -- a digit, or empty
    PRIMARY KEY (version, position)
);

CREATE TABLE codings (
    version TEXT NOT NULL,
    position INTEGER NOT NULL,
    id TEXT NOT NULL,
    about TEXT NOT NULL,    -- a version's id
    segment TEXT NOT NULL,  -- its id
    spans TEXT NOT NULL,
    whole INTEGER NOT NULL,
    words TEXT NOT NULL,
    code TEXT NOT NULL,     -- its id; empty if the coder found nothing to code
    coder TEXT NOT NULL,
    memo TEXT NOT NULL,
    adrift INTEGER NOT NULL,
    withdrawn INTEGER NOT NULL,
    edits INTEGER NOT NULL,
    PRIMARY KEY (version, position)
);
