# The site agent alone, for the machine in the cinema. docs/agent.md says how to enrol it.
name: flmhub-agent

services:
  agent:
    build: ..
    command: [flmhub, agent, run]
    init: true
    restart: unless-stopped
    stop_grace_period: 70s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    volumes:
      - data:/data # its credential, networks, logins and spool

volumes:
  data:
