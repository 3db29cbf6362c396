grammar Ranges;

pages : range (',' range)* EOF;
range : PAGE ('-' PAGE)?;

PAGE : [0-9]+;
