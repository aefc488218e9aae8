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
