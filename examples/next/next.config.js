import {fileURLToPath} from 'node:url'

export default {
  // Prevents `next dev` from generating files in the repository.
  agentRules: false,
  experimental: {agentUpgrade: false},
  // `rehype-abridge` is a symlink to the repository root, and Turbopack reads only inside `root`.
  turbopack: {root: fileURLToPath(new URL('../..', import.meta.url))}
}
