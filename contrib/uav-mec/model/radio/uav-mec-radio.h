// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_RADIO_H
#define UAV_MEC_RADIO_H

#include "ns3/ipv4-address.h"
#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/object.h"
#include "ns3/packet.h"
#include "ns3/traced-callback.h"
#include "ns3/uav-mec-claim.h"

#include <functional>
#include <optional>

namespace ns3::uavmec
{

/**
 * A stream of datagrams to one peer, which the radio serves under one claim.
 *
 * What is queued still goes out after the last Ptr is dropped; Close throws it away.
 */
class Bearer : public SimpleRefCount<Bearer>
{
  public:
    virtual ~Bearer() = default;

    /// Marks a datagram as this bearer's, before it goes to the socket.
    virtual void Label(Packet& datagram) const = 0;
    /// Whether one more datagram can be sent without being dropped at the sender.
    virtual bool HasRoom() const = 0;
    /// Whether every datagram has left the radio.
    virtual bool IsIdle() const = 0;
    /// What its transmissions have cost so far, in J.
    virtual double GetEnergy() const = 0;
    /// Drops what is queued, frees the band, and ends the callbacks.
    virtual void Close() = 0;

    /// Called when it is time to send more, and when it falls idle; never from within a send.
    void SetProgressCallback(std::function<void()> callback)
    {
        m_onProgress = std::move(callback);
    }

  protected:
    void NotifyProgress() const
    {
        // A copy, since the callback may replace itself.
        if (const auto callback = m_onProgress)
        {
            callback();
        }
    }

  private:
    std::function<void()> m_onProgress;
};

/**
 * All that the applications know of the radio under them, besides their sockets.
 *
 * To put another radio under them, aggregate an implementation to each node before the helper runs.
 */
class Radio : public Object
{
  public:
    struct Band
    {
        double width;           ///< B, Hz
        double noise;           ///< N0, W
        bool noiseFollowsShare; ///< whether N0 is the noise of the whole band
    };

    /// Power gains of a link, as the UAV can measure them.
    struct Gains
    {
        double mean;   ///< without fading
        double latest; ///< of the last transmission
    };

    static TypeId GetTypeId();

    /// A bearer for a granted task, or with no claim one for control messages.
    virtual Ptr<Bearer> Open(Ipv4Address peer, const std::optional<Claim>& claim) = 0;
    /// Sets a UD's transmit power in W, for the bearers that are opened from now on.
    virtual void SetTxPower(double watts) = 0;
    virtual Ptr<NetDevice> GetDevice() const = 0;
    virtual Band GetBand() const = 0;
    /// On the UAV: the link to a UD.
    virtual Gains GetGains(Ipv4Address peer) = 0;

    /// An implementation reports here each change of the power that it radiates, in W.
    void NotifyPower(double watts)
    {
        m_powerTrace(watts);
    }

  private:
    TracedCallback<double> m_powerTrace;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_RADIO_H
