export default {
  title: 'Harbour notes',
  description: 'Notes on bread, walks and tides.',
  base: '/notes/',
  outDir: 'dist',
  srcExclude: ['README.md'],
  // Vite would inline these small images. Emit them as hashed files, as it does for photographs.
  vite: {build: {assetsInlineLimit: 0}}
}
