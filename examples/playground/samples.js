/** Sample posts by name. `query` is the initial search query in snippet mode. */
export const samples = {
  'A post with a picture': {
    query: 'kitchen solar',
    format: 'html',
    text: `<h1>A gauge on the pier</h1>
<p><time>18 April 2026</time> · 2 min read</p>
<figure>
  <img src="harbour.svg" alt="The harbour">
  <figcaption>High water at noon.</figcaption>
</figure>
<p>The pier has <b>a tide gauge</b> now. It measures the height of the water every ten minutes and sends each reading to <a href="/levels">a public page</a>, so you can see from your kitchen table whether the stone slipway is dry, or whether there is time for more tea before the boat floats.</p>
<h2>How it works</h2>
<pre><code>gauge read --station north-pier</code></pre>
<p>A small radar hangs under the planks and times its own echo. Nothing touches the sea, so weed and barnacles have nothing to grow on.</p>
<p>The battery lasts a winter. In spring we will add a solar panel, if the gulls can be kept from sitting on it.</p>`
  },

  'A post in Markdown': {
    query: 'crust oven',
    format: 'markdown',
    text: `---
title: Bread for a long walk
---

![The harbour](harbour.svg)

A loaf for the road wants **a thick crust and a tight crumb**[^crumb]. This one lasted all of [the coast path](/coast), and it takes ~~twenty~~ ten minutes of work. Wrap it in a cloth and not in plastic, or the crust will be soft by the first stile.

## Method

| Step | Time |
| --- | --- |
| Mix | In the evening |
| Bake | In the morning |

Heat the pot with the oven, and let the loaf cool before you pack it.

[^crumb]: Big holes let the butter out.`
  },

  'A post with a badge and a marker': {
    query: 'daemon idle',
    format: 'html',
    text: `<h1>Kettle</h1>
<p><a href="/ci"><img src="badge.svg" alt="Build"></a></p>
<ul><li><a href="#install">Install</a></li><li><a href="#use">Use</a></li></ul>
<p>Kettle keeps a pool of <b>warm workers</b>, so that the first job of the day starts as fast as the hundredth. It needs <a href="#why">no daemon</a> and no configuration.</p>
<!-- more -->
<h2 id="install">Install</h2>
<pre><code>npm install kettle</code></pre>
<p>Hand it a function, and wait for the whistle. A worker that has been idle for an hour is let go.</p>`
  },

  'A news page': {
    query: 'storm dusk',
    format: 'html',
    text: `<!doctype html>
<title>The ferry is back | The Estuary Post</title>
<div id="consent">We use cookies to count visits. <button>Fine</button></div>
<nav><a href="/">Home</a> · <a href="/local">Local</a> · <a href="/tides">Tides</a></nav>
<article>
  <h1>The ferry is back</h1>
  <p><time>3 May 2026</time> · 4 min read</p>
  <p>The river ferry crossed again on Sunday, <a href="/repairs">eleven months</a> after a winter storm
  tore its cable from the north bank. Some two hundred people rode it before noon.</p>
  <aside>Our newsletter brings the tide table to you each Friday.</aside>
  <p>It now leaves every twenty minutes, from six in the morning until dusk.</p>
</article>
<footer>All rights reserved.</footer>`
  },

  'Mixed scripts': {
    query: 'cafe',
    format: 'html',
    text: `<p lang="ja">潮が引くと、小さな船は横になったまま、水が戻るのを待っていた。</p>
<p lang="th">เมื่อน้ำลง เรือลำเล็กก็นอนตะแคงรอให้น้ำกลับมา</p>
<p lang="he" dir="rtl">לוח הגאות נמצא באתר <a href="#tides">example.org/tides</a> ומתעדכן בכל בוקר.</p>
<p lang="hi">पानी उतरने पर छोटी नावें करवट लेकर लेट गईं।</p>
<p>The whole family 👨‍👩‍👧‍👦 came to watch, and stayed for a café crème.</p>`
  }
}
