// The bundle is large because the page needs both a Markdown and an HTML parser at startup.
export default {build: {chunkSizeWarningLimit: 1500}}
