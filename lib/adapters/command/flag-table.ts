/** A command-line flag. The argument parser and the help text are generated from these. */
export interface Flag {
  name: string
  short?: string
  /**
   * The value placeholder in the help text. With `'number'` the value is parsed as a number;
   * otherwise it remains a string.
   */
  valueName?:
    | 'number'
    | 'break'
    | 'match'
    | 'position'
    | 'query'
    | 'selector'
    | 'tag'
    | 'text'
    | 'unit'
    | 'url'
  /** Whether the value may be omitted. If so, a value must be passed as `--name=value`. */
  isValueOptional?: boolean
  isRepeatable?: boolean
  /** Whether the flag has no library option. Other flags set the option `name`, in camel case. */
  isCommandOnly?: boolean
  description: string
}

/** The flags, grouped by their section heading in the help text. */
export const flagGroups: Record<string, Flag[]> = {
  Output: [
    {name: 'text', isCommandOnly: true, description: 'print plain text instead of HTML'},
    {
      name: 'json',
      isCommandOnly: true,
      description: 'print a JSON line per file: {file, html, text, truncated, kept}'
    },
    {
      name: 'chunk',
      isCommandOnly: true,
      description:
        'split the entire file into chunks, and print a JSON line per chunk: {file, index, html}, or with --text {file, index, text}'
    }
  ],
  Size: [
    {
      name: 'size',
      valueName: 'number',
      description: 'number of text units to keep (default: 140)'
    },
    {
      name: 'unit',
      valueName: 'unit',
      description: 'character (default), word, sentence, block, width, byte'
    },
    {
      name: 'threshold',
      valueName: 'number',
      description: 'cut only input that is larger than this (default: --size)'
    },
    {
      name: 'max-bytes',
      valueName: 'number',
      description: 'maximum bytes of HTML to print, including tags'
    },
    {
      name: 'lines',
      valueName: 'number',
      isCommandOnly: true,
      description: 'maximum number of lines to keep'
    },
    {
      name: 'width',
      valueName: 'number',
      isCommandOnly: true,
      description: 'line width for --lines, in columns'
    },
    {
      name: 'marker',
      valueName: 'text',
      isValueOptional: true,
      description: 'cut at <!--more-->, or at the comment with this text'
    },
    {
      name: 'media-size',
      valueName: 'number',
      description: 'size of an image or video, in units (default: 0)'
    },
    {
      name: 'ambiguous-width',
      valueName: 'number',
      description: 'columns for East Asian Ambiguous characters: 1 (default) or 2'
    }
  ],
  'Cut position': [
    {
      name: 'around',
      valueName: 'query',
      isCommandOnly: true,
      description: 'show the text around these search terms, with matches in <mark>'
    },
    {
      name: 'match',
      valueName: 'match',
      description: 'where in a word a term matches: anywhere (default), prefix, word'
    },
    {
      name: 'fragments',
      valueName: 'number',
      description: 'maximum number of fragments for --around (default: 1)'
    },
    {
      name: 'position',
      valueName: 'position',
      description: 'range to remove: end (default), start, middle'
    },
    {
      name: 'break-at',
      valueName: 'break',
      description: 'cut after a word (default), sentence or block, or at a /regexp/'
    },
    {
      name: 'max-character-strip',
      valueName: 'number',
      description:
        'maximum characters to remove to reach a break, such as the end of a word (default: 30)'
    },
    {
      name: 'max-character-add',
      valueName: 'number',
      description:
        'maximum characters beyond --size to complete a word, sentence or block (default: 0)'
    },
    {
      name: 'protect',
      valueName: 'text',
      isRepeatable: true,
      description: 'text or /regexp/ that is never split'
    },
    {
      name: 'locale',
      valueName: 'tag',
      description: 'language tag for word and sentence segmentation, such as th'
    }
  ],
  Content: [
    {
      name: 'prose',
      description: "keep only the article's running text: no titles, menus or badges"
    },
    {
      name: 'pictures',
      valueName: 'number',
      description: 'with --prose, keep the first n pictures too (default: 0)'
    },
    {
      name: 'preserve-whitespace',
      description: 'count white space as written, and do not collapse it'
    },
    {name: 'within', valueName: 'selector', description: 'use only the content of the first match'},
    {
      name: 'ignore',
      valueName: 'selector',
      isRepeatable: true,
      description: 'remove these elements'
    },
    {
      name: 'keep',
      valueName: 'selector',
      isRepeatable: true,
      description: 'keep these elements whole, and do not count them'
    },
    {
      name: 'atomic',
      valueName: 'selector',
      isRepeatable: true,
      description: 'never cut inside these elements'
    },
    {
      name: 'unwrap',
      valueName: 'selector',
      isRepeatable: true,
      description: 'remove these tags, and keep their content'
    },
    {name: 'ellipsis', valueName: 'text', description: 'the text to add at the cut (default: …)'},
    {name: 'count-ellipsis', description: 'count the ellipsis toward --size'},
    {
      name: 'read-more',
      valueName: 'text',
      description: 'text to add after the excerpt, if it was cut'
    },
    {
      name: 'base-url',
      valueName: 'url',
      description: 'resolve relative URLs against this URL or path'
    }
  ],
  General: [
    {name: 'help', short: 'h', isCommandOnly: true, description: 'show this help'},
    {name: 'version', short: 'v', isCommandOnly: true, description: 'show the version'}
  ]
}

export const flags = Object.values(flagGroups).flat()
