import {execFileSync} from 'node:child_process'
import {cpus} from 'node:os'
import process from 'node:process'
import {fileURLToPath} from 'node:url'

const allGroups = ['trees', 'html', 'pages', 'text', 'lines', 'imports', 'cold', 'browser']
const groups = process.argv.length > 2 ? process.argv.slice(2) : allGroups

console.log(`Node.js ${process.versions.node}, ${cpus()[0].model}\n`)
console.log('| Task | Beside | Ours (µs) | Theirs (µs) | Theirs ÷ ours |')
console.log('| --- | --- | --: | --: | --: |')

// One process per group, so that JIT type feedback from one group does not skew the next.
for (const group of groups) {
  execFileSync(process.execPath, [fileURLToPath(new URL('group.js', import.meta.url)), group], {
    stdio: 'inherit'
  })
}
