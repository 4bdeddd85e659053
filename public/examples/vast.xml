<VAST version="4.2">
  <Ad><InLine><AdSystem>aura-player</AdSystem><AdTitle>Your ad here</AdTitle><Impression/>
    <Creatives><Creative><Linear skipoffset="00:00:02"><Duration>00:00:05</Duration>
      <MediaFiles><MediaFile delivery="progressive" type="video/mp4" width="768" height="432">ad.mp4</MediaFile></MediaFiles>
    </Linear></Creative></Creatives>
  </InLine></Ad>
</VAST>
