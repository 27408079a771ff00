// The template. bdoc writes a book as calls of the functions in these files.
#import "style.typ": *
#import "book.typ": *
#import "blocks.typ": *
#import "inlines.typ": *
#import "roles.typ": in-roles
