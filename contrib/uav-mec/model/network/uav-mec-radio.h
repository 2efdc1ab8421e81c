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

#include <cmath>
#include <functional>
#include <optional>

namespace ns3::uavmec
{

/**
 * \ingroup uav-mec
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

    /// The mean SINR that its transmissions have met so far, as a ratio. It is NaN where that is
    /// not known.
    virtual double GetSinr() const
    {
        return NAN;
    }

    /// Drops what is queued, frees the band, and ends the callbacks.
    virtual void Close() = 0;

    /// Sets what is called when it can take more or falls idle. That never happens within a send.
    void SetProgressCallback(std::function<void()> callback)
    {
        m_onProgress = std::move(callback);
    }

  protected:
    /// An implementation calls it to run the progress callback.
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
 * \ingroup uav-mec
 * All that the applications know of the radio under them, besides their sockets.
 *
 * To put another radio under them, aggregate an implementation to each node before the helper runs.
 */
class Radio : public Object
{
  public:
    /// The uplink band, as the planner is to see it.
    struct Band
    {
        double width; ///< Its width in Hz.
        double noise; ///< The noise power at the UAV's receiver in W.
        /// True if that is the noise of the whole band, and false if any share meets all of it.
        bool noiseFollowsShare;
    };

    /// The power gains of a link, as the UAV can measure them.
    struct Gains
    {
        double mean;   ///< The gain without fading.
        double latest; ///< The gain that the last transmission met.
    };

    /// The TypeId, which lists the attributes and trace sources.
    static TypeId GetTypeId();

    /// A bearer for a granted task, or with no claim one for control messages.
    virtual Ptr<Bearer> Open(Ipv4Address peer, const std::optional<Claim>& claim) = 0;
    /// Sets a UD's transmit power in W, for the bearers that are opened from now on.
    virtual void SetTxPower(double watts) = 0;
    /// The device that carries the node's datagrams. The helper gives it an address if it has none.
    virtual Ptr<NetDevice> GetDevice() const = 0;
    /// On the UAV: the band that its UDs share.
    virtual Band GetBand() const = 0;
    /// On the UAV: the gains of the link to the UD with this address.
    virtual Gains GetGains(Ipv4Address peer) = 0;

    /// On a UD: false while it knows that it cannot reach the UAV. Its tasks then start at once.
    virtual bool IsInReach() const
    {
        return true;
    }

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
